"""Writes the exact values that TailAccuracyTest reads. Needs mpmath.

    python3 src/test/python/exact_tails.py > src/test/resources/exact-tails.csv

A row holds a function's value at a double, and how far one ulp of that double moves the value.
"""
import math

from mpmath import erfc, exp, expm1, findroot, inf, log, log1p, mp, mpf, npdf, sqrt

mp.dps = 70


def complement(log_p):
    if log_p < -1e4:
        return mpf(0)
    return log(-expm1(log_p)) if log_p > -1 else log1p(-exp(log_p))


def normal_survival(x):
    return log(erfc(x / sqrt(2)) / 2) if x > 0 else log1p(-erfc(-x / sqrt(2)) / 2)


def normal_inverse(log_p):
    if log_p > log(0.5):
        return -normal_inverse(complement(log_p))
    start = sqrt(-2 * log_p)
    return start * findroot(lambda u: normal_survival(start * u) / log_p - 1, (0.99, 1))


def extreme_value(s):
    def to_gumbel(x):
        return x if s == 0 else log1p(s * x) / s if s * x > -1 else -inf

    def from_gumbel(y):
        return y if s == 0 else expm1(s * y) / s

    return dict(
        logDensity=lambda x: -inf if to_gumbel(x) < -800 else -(1 + s) * to_gumbel(x) - exp(-to_gumbel(x)),
        logCdf=lambda x: -inf if to_gumbel(x) < -800 else -exp(-to_gumbel(x)),
        logSurvival=lambda x: -to_gumbel(x) if to_gumbel(x) > 500 else complement(-exp(-max(to_gumbel(x), -800))),
        inverseLogCdf=lambda p: from_gumbel(-log(-p)),
        inverseLogSurvival=lambda p: from_gumbel(-p if p < -500 else -log(-complement(p))),
    )


LAWS = {
    "normal": dict(
        logDensity=lambda x: log(npdf(x)),
        logSurvival=normal_survival,
        inverseLogSurvival=normal_inverse,
    ),
    "logit": dict(
        logDensity=lambda x: -x - 2 * log1p(exp(-x)),
        logSurvival=lambda x: -log1p(exp(x)),
        inverseLogSurvival=lambda p: complement(p) - p,
    ),
    "gumbel": extreme_value(0),
    **{f"frechet {s}": extreme_value(mpf(s)) for s in (1e-300, 1e-9, 0.1, 1.0)},
}
POINTS = [sign * x for x in (1e-9, 0.36, 0.97, 5.3, 36.7, 37.1, 650.1, 1e6, 1e15) for sign in (-1, 1)]
LOGS = [-p for p in (1e-300, 1e-17, 1e-3, 0.6, 0.699, 0.701, 3.3, 36.9, 37.1, 699.0, 701.0, 9e9, 2e10, 1e15, 1e30)]

for law, functions in LAWS.items():
    for name, function in functions.items():
        for argument in LOGS if name.startswith("inverse") else POINTS:
            value = function(mpf(argument))
            moved = function(mpf(argument) + math.ulp(argument)) - value if math.isfinite(float(value)) else 0
            print(f"{law},{name},{argument!r},{float(value)!r},{float(abs(moved)):.2g}".replace("inf", "Infinity"))
