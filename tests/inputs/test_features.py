"""The same ground, drawn or labelled in another way, gives the same result."""

from dataclasses import replace

from osgeo import ogr
from qgis.core import QgsFeatureRequest, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

from support.class_maps import point
from support.files import box

from .table import Kind, cases, check_kind

LABELLED, EVERY = "training reference", "training reference zones mask"
STRAY = (box(0, 57, 60, 60), {"crop": "stray"})
FAR = (box(500, 500, 510, 510), {"crop": "maize"})


def in_project(path):
    return QgsProject.instance().addMapLayer(QgsVectorLayer(path, "fields"))


def selected(fields, stem):
    layer = in_project(fields.plus(STRAY).save(stem))
    layer.selectByExpression("crop <> 'stray'")
    return QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)


def filtered(fields, stem):
    layer = in_project(fields.plus(STRAY).save(stem))
    layer.setSubsetString("crop <> 'stray'")
    return layer


def scratch(fields, stem):
    return QgsProject.instance().addMapLayer(in_project(fields.save(stem)).materialize(QgsFeatureRequest()))


def in_two_parts(wkt):
    left, right, bottom, top = ogr.CreateGeometryFromWkt(wkt).GetEnvelope()
    middle = (left + right) / 2
    halves = (
        f"(({a} {top},{b} {top},{b} {bottom},{a} {bottom},{a} {top}))" for a, b in ((left, middle), (middle, right))
    )
    return f"MULTIPOLYGON ({','.join(halves)})"


def with_height(wkt):
    geometry = ogr.CreateGeometryFromWkt(wkt)
    geometry.Set3D(True)
    return geometry.ExportToIsoWkt()


def with_spike(wkt):
    """Invalid: the ring runs out from its first corner and back along the same line."""
    first = wkt[wkt.index("((") + 2 : wkt.index(",")]
    x, y = map(float, first.split())
    return wkt.replace(first, f"{first}, {x - 3} {y + 3}, {first}", 1)


def walked(wkt, laps, kind="POLYGON (({}))"):
    """From a little outside, `laps` sides in all, and back."""
    corners = wkt[wkt.index("((") + 2 : -2].split(",")[:4]
    x, y = map(float, corners[0].split())
    path = [f"{x - 3} {y + 3}", *(corners[side % 4] for side in range(laps + 1)), corners[0], f"{x - 3} {y + 3}"]
    return kind.format(",".join(path))


def dissolved(fields, _):
    wholes = {}
    for wkt, row in fields.rows:
        wholes.setdefault(row["crop"], []).append(wkt.removeprefix("POLYGON "))
    return replace(fields, rows=[(f"MULTIPOLYGON ({','.join(parts)})", {"crop": c}) for c, parts in wholes.items()])


def without_corner(fields):
    """The last soy field's top four rows are left out."""
    return replace(
        fields,
        rows=[(box(44, 48, 56, 56), row) if wkt == box(44, 44, 56, 56) else (wkt, row) for wkt, row in fields.rows],
    )


def respelt(number, crop):
    return (str.lower, str.title, str.upper)[number % 3](crop)


def numbered(fields, _):
    return replace(fields, rows=[(point(n % 60, n // 60), {"crop": n}) for n in range(300)])


KINDS = {
    "degrees": Kind(EVERY, lambda fields, stem: fields.save(stem, reproject_to=4326)),
    "Web Mercator": Kind(EVERY, lambda fields, stem: fields.save(stem, reproject_to=3857)),
    "no CRS": Kind(EVERY, lambda fields, _: replace(fields, epsg=None), says="taken to share it"),
    "no overlap": Kind(
        EVERY,
        lambda fields, _: replace(fields, rows=[FAR, (box(520, 520, 530, 530), {"crop": "soy"})]),
        refused=r"\(.+\) and .+\(.+\) do not overlap",
    ),
    "selected": Kind(EVERY, selected),
    "filtered": Kind(EVERY, filtered),
    "scratch": Kind(EVERY, scratch),
    "multipart": Kind(EVERY, lambda fields, _: fields.reshaped(in_two_parts)),
    "Z": Kind(EVERY, lambda fields, _: fields.reshaped(with_height)),
    "invalid": Kind(EVERY, lambda fields, _: fields.reshaped(with_spike)),
    "walked twice round": Kind(EVERY, lambda fields, _: fields.reshaped(lambda wkt: walked(wkt, 8))),
    "overshot": Kind(EVERY, lambda fields, _: fields.reshaped(lambda wkt: walked(wkt, 6))),
    "a walk as a line": Kind(EVERY, lambda fields, _: fields.reshaped(lambda wkt: walked(wkt, 5, "LINESTRING ({})"))),
    "dissolved": Kind("training", dissolved),
    "empty geometry": Kind(
        EVERY, lambda fields, _: fields.plus((None, {"crop": "maize"}), ("POLYGON EMPTY", {"crop": "maize"}))
    ),
    "off the image": Kind(LABELLED, lambda fields, _: fields.plus(FAR), says="no valid pixel"),
    "on nodata": Kind(
        LABELLED, lambda fields, _: fields.plus((box(6, 6, 10, 9), {"crop": "maize"})), says="no valid pixel"
    ),
    "drawn twice": Kind(EVERY, lambda fields, _: fields.plus(fields.rows[1])),
    "claimed by two classes": Kind(
        LABELLED, lambda fields, _: fields.plus((box(44, 44, 56, 48), {"crop": "rice"})), says="48", like=without_corner
    ),
    "stray spaces": Kind(
        EVERY, lambda fields, _: fields.relabelled(lambda n, crop: f" {crop}\u3000" if n % 2 else crop)
    ),
    "three spellings": Kind(LABELLED, lambda fields, _: fields.relabelled(respelt)),
    "n/a": Kind(LABELLED, lambda fields, _: fields.plus((STRAY[0], {"crop": "N/A"})), says="cannot tell"),
    "null labels": Kind(LABELLED, lambda fields, _: fields.plus((STRAY[0], {"crop": None})), says="no class"),
    "Japanese path": Kind(EVERY, lambda fields, stem: fields.save(stem.with_name(f"圃場 の {stem.name}"))),
    "an id as the class": Kind(LABELLED, numbered, refused="limit is (250|30)"),
}


@cases(KINDS)
def test_features_as_users_have_them(job, parameter, kind, tmp_path):
    check_kind(job, parameter, kind, tmp_path)
