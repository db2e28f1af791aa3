"""The wave climate of the Gran Canaria buoy (Avila et al. 2021, Appendix B).

Its bivariate Weibull parameters are c1 and k1 for Hs, c2 and k2 for Tp, and c12. One misprint is
corrected: the exponent of k1's linear term.
"""

# Each mean is a polynomial in the day of the year, with coefficients from the sixth power down.
# fmt: off
GRAN_CANARIA_MEANS = {
    "c1": [-7.95262696e-14, 8.48197198e-11, -3.42526309e-8, 6.57254327e-6, -6.09286438e-4,
           2.19854430e-2, 1.81818137],
    "k1": [3.74524820e-14, -1.65092509e-11, 0, 0, 2.02313104e-4, -2.03090419e-2, 5.15610950],
    "c2": [2.78608215e-13, -3.35020170e-10, 1.48761913e-7, -2.97827269e-5, 2.69987876e-3,
           -0.115033275, 12.7051253],
    "k2": [-2.93514162e-13, 3.42377365e-10, -1.4370226e-7, 2.55866129e-5, -1.63200606e-3, 0,
           7.74516819],
    "c12": [0.32245646],
}
# fmt: on
