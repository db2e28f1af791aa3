"""Wave records as blocks of hs, te, tp, direction and hmax, by time and cell."""
