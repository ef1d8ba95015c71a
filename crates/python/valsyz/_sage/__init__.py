"""Sage's rings, matrices and valuations. Nothing here is imported unless Sage is in use."""

# Sage's modules import each other in circles, and not all can be the first. This one can.
import sage.matrix.matrix_space  # noqa: F401
