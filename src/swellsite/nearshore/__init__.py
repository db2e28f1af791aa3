"""This stage finds the waves at each site, after sheltering, refraction and shoaling.

`tracing` and `rays` trace rays backwards from each point, which gives the point's response to
offshore waves. `transfer_tables` turns a response into factors on a sea state. `transform` and
`blend` apply those factors to the sea states of the nearby cells of the hindcast.
"""
