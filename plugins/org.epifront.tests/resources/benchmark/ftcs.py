"""The run of ftcs.c in NumPy, with the same arguments and output: NX NY STEPS."""

import sys
import time

import numpy as np

A, beta, m1, m2, m3, lam, g1, g2 = 1000, 2e-5, 0.01, 0.3, 0.1, 0.4, 0.2, 0.3
dt, r = 0.002, 0.002 / 0.1**2
nx, ny, steps = map(int, sys.argv[1:])


def laplacian(u):
    p = np.pad(u, 1, mode="reflect")
    if u.ndim == 1:
        return p[:-2] + p[2:] - 2 * u
    return p[1:-1, :-2] + p[1:-1, 2:] + p[:-2, 1:-1] + p[2:, 1:-1] - 4 * u


s = (lam + g1 + m1 + m2) / beta
i = (A / s - m1) / beta
q = lam * i / (g2 + m1 + m3)
behind = np.broadcast_to(np.arange(nx) <= (nx - 1) // 8, (nx,) if ny == 1 else (ny, nx))
S, I, Q, R = (
    np.where(behind, endemic, healthy)
    for endemic, healthy in zip((s, i, q, (g1 * i + g2 * q) / m1), (A / m1, 0.0, 0.0, 0.0))
)
start = time.perf_counter()
for _ in range(steps):
    infection = beta * S * I
    S, I, Q, R = (
        S + r * laplacian(S) + dt * (A - infection - m1 * S),
        I + r * laplacian(I) + dt * (infection - (lam + g1 + m1 + m2) * I),
        Q + dt * (lam * I - (g2 + m1 + m3) * Q),
        R + r * laplacian(R) + dt * (g1 * I + g2 * Q - m1 * R),
    )
print(f"{nx * ny * steps / (time.perf_counter() - start):.4g} {I.mean():.12g}")
