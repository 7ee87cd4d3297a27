from collections import Counter

import ifcopenshell.util.element
import pytest

from ifccheck.extract.opening import open_model
from ifccheck.extract.reader import read_model


def read(shared, name):
    opened = open_model(shared / f"corpus/physical/{name}.ifc")
    return opened.file, read_model(opened).read_bolts()


def grip(bolt):
    return bolt.passages[-1].leaves - bolt.passages[0].enters if bolt.passages else 0.0


def test_tekla_bolts_are_as_many_as_stated_and_fill_the_holes_that_it_draws(shared):
    file, bolts = read(shared, "tekla-apartment-steel")
    stated = {
        each.id(): ifcopenshell.util.element.get_pset(each, "Tekla Fastener", "Bolt count")
        for each in file.by_type("IfcMechanicalFastener")
    }
    assert Counter(bolt.entity for bolt in bolts) == stated
    # An empty hole is drawn as long as the parts that it passes through.
    found = [
        grip(bolt) == pytest.approx(bolt.shank.length, abs=0.002) if bolt.only_hole else len(bolt.passages) > 1
        for bolt in bolts
    ]
    assert sum(found) >= 0.9 * len(bolts)


def test_sds2_bolts_find_plies_as_thick_as_their_length_is_chosen_for(shared):
    file, bolts = read(shared, "sds2-aisc-sculpture-param")
    # A 3/4 in bolt is ordered an inch longer than its grip, plus washers, rounded up to a quarter.
    spare = [file.by_id(bolt.entity).NominalLength - grip(bolt) / 0.0254 for bolt in bolts]
    assert len(bolts) == 196
    assert sum(len(bolt.passages) > 1 and 0.9 < each < 1.6 for bolt, each in zip(bolts, spare, strict=True)) >= 177
