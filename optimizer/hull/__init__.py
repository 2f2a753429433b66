"""Offsets, hydrostatics, stability, resistance and propeller.

The package is internal, so its names may change. `optimizer.stability` is the public way in.

>>> from optimizer.hull.criteria import assess
>>> from optimizer.hull.loading import Loading
>>> from optimizer.hull.parent import parent_hull
>>> hull = parent_hull().scaled(length_m=24.8, beam_m=6.5, depth_m=2.97).deepened(0.3)
>>> loading = Loading(displacement_t=266, lcg_m=-1.0, kg_m=2.3, free_surface_t_m=12)
>>> result = assess(hull, loading, flooding_deg=45)
>>> print(result.passes, result.governing.label)
False Heel of the largest GZ
"""
