import subprocess
import sys

import numpy as np
import pytest

from optimizer.errors import InputError
from optimizer.resources import DATASETS
from optimizer.tables.fishery import read_catch_classes, read_sample_path, read_zones
from optimizer.tables.shipped import shipped

INPUTS = DATASETS / "inputs"
CLASSES = "outcome,lower_t,upper_t,days\n"
LIFE = "year,month,distance_mi,catch_t\n" + "".join(f"1,{m},30,{m}00\n" for m in range(1, 13))


def test_the_zones_of_tables_2_and_7():
    zones = read_zones(INPUTS / "zones.csv")
    assert (len(zones.sets), zones.sets.sum()) == (78, 8282)
    assert (zones.east_mi[0], zones.north_mi[0]) == (-50, 80)
    assert (zones.east_mi[-1], zones.north_mi[-1]) == (40, -100)
    straight_mi = np.hypot(zones.east_mi, zones.north_mi)
    np.testing.assert_allclose(1.1 * straight_mi, zones.distance_mi, atol=0.006)


def test_the_classes_of_table_11():
    classes = read_catch_classes(INPUTS / "daily_catch_classes.csv")
    assert (classes.days.sum(), classes.days[classes.in_port].sum()) == (6123, 1124)
    assert list(classes.catch_t[:4]) == [0, 0, 5, 15]


def test_a_class_mean_replaces_its_midpoint(tmp_path):
    text = (
        "Resultado;Desde;Hasta;Media;Días\nCaptura;0;10;9,5;3\nCaptura;10;20;;1\nEn puerto;;;;2\n"
    )
    (tmp_path / "a.csv").write_text(text, encoding="utf-8")
    assert list(read_catch_classes(tmp_path / "a.csv").catch_t) == [9.5, 15, 0]


def test_a_sample_path_in_any_order(tmp_path):
    life = shipped("inputs/published_sample_path.csv")
    life.assign(year=life["year"] + 2006).sample(frac=1, random_state=1).to_csv(tmp_path / "a.csv")
    path = read_sample_path(tmp_path / "a.csv")
    np.testing.assert_array_equal(path.catch_t, life["catch_t"].to_numpy().reshape(15, 12))


def test_zones_in_other_units_with_a_total_and_no_positions(tmp_path):
    (tmp_path / "a.csv").write_text("Zona,Lances,Distancia (mn)\nA,3,20\nB,1,40\nTotal,4,60\n")
    zones = read_zones(tmp_path / "a.csv")
    assert zones.distance_mi == pytest.approx([23, 46])
    assert zones.east_mi is None


@pytest.mark.parametrize(
    ("read", "text", "message"),
    [
        (read_zones, "sets,distance_mi\n-3,10\n2,-1\n", r"(?s)a.csv:2: sets is -3.*a.csv:3: dist"),
        (read_zones, "sets,distance_mi\n3,\n", "a.csv:2: distance_mi is blank"),
        (read_zones, "sets,distance_mi\nmany,far\n2,10\n", 'a.csv:2: sets is "many"'),
        (read_zones, "sets,distance_mi\n0,10\n", "0 in every row"),
        (read_catch_classes, CLASSES + "catch,20,10,5\n", "a.csv:2: upper_t is 10, which is below"),
        (read_catch_classes, CLASSES + "catch,20,,5\n", "no midpoint"),
        (read_catch_classes, CLASSES + "storm,0,0,5\n", "not in_port, blank or catch"),
        (read_catch_classes, CLASSES + "blank,0,10,5\n", "catch on a day without one"),
        (read_sample_path, LIFE + "1,3,30,1\n", "a.csv:14: month is 3, which its year already"),
        (read_sample_path, LIFE.replace("1,4,30,400\n", ""), "no row for year 1, month 4"),
        (read_sample_path, LIFE.replace("1,12,", "1,13,"), "not from 1 to 12"),
        (read_sample_path, LIFE.replace("1,12,", "1.5,12,"), "not a whole number"),
    ],
)
def test_faults_are_named_by_line(tmp_path, read, text, message):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read(tmp_path / "a.csv")


def test_a_shipped_table_is_a_copy():
    sweep = shipped("published/sweep.csv")
    del sweep["hold_t"]
    assert "hold_t" in shipped("published/sweep.csv")


def test_reading_a_csv_imports_nothing_slow():
    script = (
        "import sys; from optimizer.tables.fishery import read_zones;"
        "from optimizer.resources import DATASETS; read_zones(DATASETS / 'inputs/zones.csv');"
        "sys.exit(bool({'scipy', 'python_calamine', 'matplotlib'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
