"""Asks PROJ's library, in one process, for places in CRSs and their longitudes and latitudes in a target CRS with latitude first.

Usage: proj-sweep.py LIBRARY < [[crs, target, [[longitude, latitude], ...]], ...]
Each place comes back as [first, second, third, longitude, latitude],
with the numbers in the CRS's own order and unit, or as null where PROJ has no answer.
"""
import ctypes as c
import json
import math
import sys

proj = c.CDLL(sys.argv[1])


class Coordinate(c.Structure):
    _fields_ = [("v", c.c_double * 4)]


def declare(name, result, *arguments):
    function = getattr(proj, f"proj_{name}")
    function.restype, function.argtypes = result, arguments
    return function


pointer = c.c_void_p
create = declare("create", pointer, pointer, c.c_char_p)
geodetic_of = declare("crs_get_geodetic_crs", pointer, pointer, pointer)
code_of = declare("get_id_code", c.c_char_p, pointer, c.c_int)
between = declare("create_crs_to_crs_from_pj", pointer, pointer, pointer, pointer, pointer, pointer)
apply = declare("trans", Coordinate, pointer, c.c_int, Coordinate)
declare("log_level", c.c_int, pointer, c.c_int)(None, 0)

shifts = {}


def run(operation, direction, numbers):
    return list(apply(operation, direction, Coordinate((*numbers[:3], math.inf))).v)[:3]


def places(name, target, near):
    crs = create(None, name.encode())
    if not crs:
        return [None for _ in near]
    # The search for a datum's shifts is slow, so it is made once for all CRSs on that datum.
    base = geodetic_of(None, crs) if name.startswith("EPSG:") else crs
    key = (code_of(base, 0) or name, target)
    if key not in shifts:
        shifts[key] = between(None, base, create(None, target.encode()), None, None)
    shift, conversion = shifts[key], between(None, base, crs, None, None)
    if not shift or not conversion:
        return [None for _ in near]
    found = []
    for place in near:
        local = run(shift, -1, [*reversed(place), 0])
        row = run(conversion, 1, local) + run(shift, 1, local)[1::-1]
        found.append(row if all(map(math.isfinite, row)) else None)
    return found


json.dump([places(*request) for request in json.load(sys.stdin)], sys.stdout)
