"""The steel in a ferrocement plate, by the 1974 tentative rules of Det Norske Veritas.

The formulas and limits are those that González Toala (1985) quotes in Table 12.
"""

from dataclasses import dataclass
from statistics import fmean

from optimizer.concepts.ferrocement.settings import Layup

#: The least and the most for a plate of type C, by field of `Plate`.
LIMITS = {
    "kn": (1.8, 4.0),
    "kt": (1.6, 3.0),
    "long_steel_percent": (2.0, 6.5),
    "cross_steel_percent": (2.0, 6.5),
    "steel_kg_dm3": (0.38, 0.65),
}
_COVER_MM = 3.0
_MESH_KG_M2 = 0.7


@dataclass(frozen=True)
class Plate:
    layers: int
    #: Over the outer faces of the mesh: the thickness of the rules.
    thickness_mm: float
    #: Bond surface of the mesh for each volume of the mortar round it, cm²/cm³.
    kn: float
    #: The same for mesh and rods, over the whole plate.
    kt: float
    #: The share of the section that is steel running each way.
    long_steel_percent: float
    cross_steel_percent: float
    steel_kg_dm3: float

    @property
    def finished_mm(self) -> float:
        """With the cover of mortar on both faces."""
        return self.thickness_mm + 2 * _COVER_MM


def plate(layup: Layup) -> Plate:
    """The opening and wire are averaged over each face, then over the two, as in González Toala."""
    faces = (layup.outer_mesh, layup.inner_mesh)
    layers = sum(len(face) for face in faces)
    opening_mm = fmean(fmean(mesh.opening_mm for mesh in face) for face in faces)
    wire_mm = fmean(fmean(mesh.wire_mm for mesh in face) for face in faces)
    mesh_mm = sum(mesh.thickness_mm for face in faces for mesh in face)
    thickness_mm = mesh_mm + layup.long_rod_mm + layup.cross_rod_mm

    kn = 59 * wire_mm / opening_mm * layers / mesh_mm
    mesh_percent = 1.25 * wire_mm * kn * mesh_mm / thickness_mm
    long_cover = layup.long_rod_mm / layup.long_spacing_mm
    cross_cover = layup.cross_rod_mm / layup.cross_spacing_mm
    long_mm, cross_mm = long_cover * layup.long_rod_mm, cross_cover * layup.cross_rod_mm
    return Plate(
        layers,
        thickness_mm,
        kn=kn,
        kt=(31.4 * (long_cover + cross_cover) + kn * mesh_mm) / thickness_mm,
        long_steel_percent=78.5 * long_mm / thickness_mm + mesh_percent,
        cross_steel_percent=78.5 * cross_mm / thickness_mm + mesh_percent,
        steel_kg_dm3=(layers * _MESH_KG_M2 + 6.18 * (long_mm + cross_mm)) / thickness_mm,
    )
