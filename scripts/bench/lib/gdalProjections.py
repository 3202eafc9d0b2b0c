"""Prints a line of JSON for each coordinate system of the Earth that GDAL knows, in each form of WKT that can express it:
three points of its area of use, and where they lie in WGS 84. gdaltransform makes the same calls, but needs a process for each.
The points are those of the system's code, as in a file that ogr2ogr writes. From ESRI's text alone, GDAL may lose a meridian or swap the axes."""
import json
import math

from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
osr.UseExceptions()


def system(definition):
    srs = osr.SpatialReference()
    srs.SetFromUserInput(definition)
    srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return srs


WGS84 = system("EPSG:4326")
datum_shifts = {}


def moved(transformation, points):
    return [point[:2] for point in transformation.TransformPoints(points)]


def base_of(srs):
    base = srs.CloneGeogCS()
    base.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return base


def sample(srs, places):
    base = base_of(srs)
    # Finding the datum's shift takes nearly all of the time, and many systems share one.
    key = base.ExportToWkt(["FORMAT=WKT2"])
    if key not in datum_shifts:
        datum_shifts[key] = [osr.CoordinateTransformation(*pair) for pair in ((WGS84, base), (base, WGS84))]
    to_base, to_wgs84 = datum_shifts[key]
    points = moved(to_base, places)
    if srs.IsGeographic():
        return points, moved(to_wgs84, points)
    projection = osr.CoordinateTransformation(base, srs)
    return moved(projection, points), moved(to_wgs84, points)


for authority in ("EPSG", "ESRI"):
    for info in osr.GetCRSInfoListFromDatabase(authority):
        if info.type not in (osr.OSR_CRS_TYPE_PROJECTED, osr.OSR_CRS_TYPE_GEOGRAPHIC_2D) or not info.bbox_valid:
            continue
        if info.deprecated:
            continue
        west, south = info.west_lon_degree, info.south_lat_degree
        width, height = (info.east_lon_degree - west) % 360 or 360, info.north_lat_degree - south
        places = [((west + x * width + 180) % 360 - 180, south + y * height) for x, y in ((0.45, 0.55), (0.3, 0.35), (0.7, 0.65))]
        code = f"{authority}:{info.code}"
        srs = system(code)
        if not 6.3e6 < srs.GetSemiMajor() < 6.4e6:
            continue
        try:
            points, expected = sample(srs, places)
        except RuntimeError:
            continue
        for form in ("WKT1_ESRI", "WKT1", "WKT2"):
            try:
                wkt = srs.ExportToWkt([f"FORMAT={form}"])
            except RuntimeError:
                continue
            if all(math.isfinite(value) for point in points + expected for value in point):
                print(json.dumps({"code": code, "form": form, "wkt": wkt, "points": points, "expected": expected}))
