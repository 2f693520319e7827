"""The helper that other tests rely on to leave no field out."""

from tests.spoiling import spoilt_copies

DOCUMENT = {"input": {"n": 1}, "stops": [{"at": 1}, {"at": 5, "way": "out"}], "dry": [], "tightest": None}


def test_each_field_is_spoilt_alone():
    copies = {repr(spoilt): spoilt.document for spoilt in spoilt_copies(DOCUMENT, skip=["input"])}
    first, second = DOCUMENT["stops"]
    assert copies == {
        "stops emptied": DOCUMENT | {"stops": []},
        "stops lengthened": DOCUMENT | {"stops": [first, second, second]},
        "stops shortened": DOCUMENT | {"stops": [first]},
        "stops.0.at changed": DOCUMENT | {"stops": [{"at": 2}, second]},
        "stops.1.way changed": DOCUMENT | {"stops": [first, {"at": 5, "way": "back"}]},
        "dry filled": DOCUMENT | {"dry": [1]},
        "tightest filled": DOCUMENT | {"tightest": 7},
    }


def test_every_item_can_be_spoilt():
    paths = [spoilt.path for spoilt in spoilt_copies(DOCUMENT, every_item=True) if spoilt.field == "stops.at"]
    assert paths == [("stops", 0, "at"), ("stops", 1, "at")]
