"""Sage's rings, matrices and valuations. Nothing here is imported unless Sage is in use."""
