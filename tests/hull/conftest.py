import numpy as np
import pytest

from optimizer.hull.geometry import Hull
from optimizer.hull.outline import Section


@pytest.fixture(scope="session")
def prism():
    """Build a hull that has one section, given as (half-breadth, height) points, throughout."""

    def build(points, length_m=20.0, spacing_m=0.0):
        y, z = np.array(points, dtype=float).T
        return Hull.from_sections([Section(0, y, z), Section(length_m, y, z)], spacing_m)

    return build


@pytest.fixture(scope="session")
def box(prism):
    """20 × 6 × 4 m."""
    return prism([(0, 0), (3, 0), (3, 4)])


@pytest.fixture(scope="session")
def twin(prism):
    """Two boxes of 20 × 2 × 3 m, 6 m between centrelines."""
    return prism([(0, 0), (1, 0), (1, 3)], spacing_m=6)


@pytest.fixture(scope="session")
def wigley():
    """Wigley's parabolic hull, 20 × 4 m at a draft of 2 m, with no two sections' points alike."""
    sections = []
    for index, x in enumerate(np.linspace(0, 20, 41)):
        z = np.append(np.linspace(0, 2, 14 + index % 7), 3)
        y = 2 * (1 - (x / 10 - 1) ** 2) * (1 - (np.minimum(z, 2) / 2 - 1) ** 2)
        sections.append(Section(x, y, z))
    return Hull.from_sections(sections)
