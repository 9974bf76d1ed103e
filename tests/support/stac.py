"""A real STAC API on loopback, with simulated cloud-optimised GeoTIFFs, and faults on demand."""

import json
import re
import ssl
import subprocess
import tempfile
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode, urlsplit

import numpy as np
from osgeo import gdal, osr

from .files import ORIGIN, UTM, reference, write_raster

CLEAR, CLOUD = 4, 9


def cog(values, origin=ORIGIN, size=10, epsg=UTM, nodata=0, tile=256):
    with tempfile.TemporaryDirectory() as folder:
        plain = write_raster(f"{folder}/plain.tif", values, (origin[0], size, 0, origin[1], 0, -size), epsg, nodata)
        options = ["COMPRESS=DEFLATE", "LEVEL=1", f"BLOCKSIZE={tile}", "RESAMPLING=AVERAGE"]
        gdal.Translate(f"{folder}/cog.tif", plain, format="COG", creationOptions=options)
        return Path(folder, "cog.tif").read_bytes()


def certificate(folder, name):
    """The files of a self-signed certificate for loopback, and of its key."""
    files = f"{folder}/{name}.pem", f"{folder}/{name}.key"
    command = ["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-subj", f"/CN={name}"]
    command += ["-addext", "subjectAltName=IP:127.0.0.1", "-out", files[0], "-keyout", files[1]]
    subprocess.run(command, check=True, capture_output=True)
    return files


def moved(points, source, target):
    convert = osr.CoordinateTransformation(reference(source), reference(target))
    return [point[:2] for point in convert.TransformPoints(points)]


class Asked(NamedTuple):
    method: str
    path: str
    query: dict
    headers: dict
    body: dict


class Catalogue(ThreadingHTTPServer):
    """`faults` are [pattern, fault, times]: a status, "cut", "stall", or a function of the handler.
    With `token`, files need it, as the Planetary Computer's do. `paging` is "merge", "body" or "get"."""

    daemon_threads = True

    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(*tls)
            self.socket = context.wrap_socket(self.socket, server_side=True, do_handshake_on_connect=False)
        self.root = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.address = f"{self.root}/v1"
        self.items, self.files, self.faults, self.asked = [], {}, [], []
        self.page_size, self.paging, self.token, self.sent = 100, "merge", "", 0
        self.closing = threading.Event()
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, *_):
        """A client may hang up."""

    def asked_for(self, pattern):
        return [each for each in self.asked if re.search(pattern, each.path)]

    def parameters(self, side):
        extent = f"{ORIGIN[0]},{ORIGIN[0] + side},{ORIGIN[1] - side},{ORIGIN[1]} [EPSG:{UTM}]"
        return {"EXTENT": extent, "FIRST_DATE": "2024-01-01", "LAST_DATE": "2024-12-31", "CATALOG": self.address}

    def add_recorded(self, item, files):
        """Every link of the item is first pointed here. `files` go by asset."""
        item = json.loads(re.sub(r"\b(?:https?|s3)://", f"{self.root}/elsewhere/", json.dumps(item)))
        for key, content in files.items():
            self.files[f"/files/{item['id']}/{key}.tif"] = content
            item["assets"][key]["href"] = f"{self.root}/files/{item['id']}/{key}.tif"
        self.items.append(item)
        return item

    def add_scene(self, date, bands, classes=CLEAR, name="", origin=ORIGIN, epsg=UTM, tile=256, **properties):
        """A Sentinel-2 item in the manner of Earth Search, from 10 m reflectance by asset, and 20 m classes."""
        rows, columns = next(iter(bands.values())).shape
        left, top, right, bottom = *origin, origin[0] + 10 * columns, origin[1] - 10 * rows
        ring = moved([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], epsg, 4326)
        stored = {key: np.nan_to_num(values * 1e4 + 1000).round().astype("uint16") for key, values in bands.items()}
        files = {key: cog(values, origin, 10, epsg, tile=tile) for key, values in stored.items()}
        files["scl"] = cog(np.full((rows // 2, columns // 2), classes, "uint8"), origin, 20, epsg, tile=tile)
        item = {
            "type": "Feature",
            "id": name or f"S2B_T54SUE_{date.replace('-', '')}_L2A",
            "collection": "sentinel-2-c1-l2a",
            "geometry": {"type": "Polygon", "coordinates": [ring]},
            "properties": {"datetime": f"{date}T01:30:00Z", "s2:processing_baseline": "05.10", **properties},
            "assets": {key: {"raster:bands": [{"scale": 1e-4, "offset": -0.1}]} for key in bands} | {"scl": {}},
        }
        return self.add_recorded(item, files)


def catalogue_of(*images):
    """The parameters that fetch images of green, red, NIR and SWIR, a month apart, from a server that stays up."""
    server = Catalogue()
    for month, values in enumerate(images, 6):
        server.add_scene(f"2024-{month:02}-01", dict(zip(("green", "red", "nir", "swir16"), values)))
    return server.parameters(10 * len(images[0][0]))


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *_):
        pass

    def do_GET(self):
        server, parts = self.server, urlsplit(self.path)
        body = json.loads(self.rfile.read(int(self.headers.get("Content-Length", 0))) or "{}")
        asked = Asked(self.command, parts.path, dict(parse_qsl(parts.query)), dict(self.headers), body)
        server.asked.append(asked)
        line = f"{self.command} {parts.path} {self.headers.get('Range', '')}"
        self.fault = None
        for rule in server.faults:
            if rule[2] and re.search(rule[0], line):
                rule[2] -= 1
                self.fault = rule[1](self) if callable(rule[1]) else rule[1]
                break
        if self.fault == "stall":
            server.closing.wait(20)
        elif isinstance(self.fault, (int, tuple)):
            self.reply(*(self.fault if isinstance(self.fault, tuple) else [self.fault]))
        elif parts.path.endswith("/search"):
            self.reply(200, json.dumps(self.page({**asked.query, **body})).encode())
        elif parts.path.startswith("/api/sas/v1/token/") and server.token:
            self.reply(
                200, json.dumps({"msft:expiry": "2099-01-01T00:00:00Z", "token": f"sig={server.token}"}).encode()
            )
        elif parts.path not in server.files:
            self.reply(404)
        elif server.token and asked.query.get("sig") != server.token:
            self.reply(403)
        else:
            self.send_file(server.files[parts.path])

    do_HEAD = do_POST = do_GET

    def page(self, search):
        server, start = self.server, int(search.get("start", 0))
        wanted = search["collections"] if self.command == "POST" else search["collections"].split(",")
        items = [item for item in server.items if item.get("collection") in wanted]
        following, link = {"start": start + server.page_size}, f"{server.address}/search"
        listed = {"collections": ",".join(wanted), **following}
        links = {
            "merge": {"href": link, "method": "POST", "body": following, "merge": True},
            "body": {"href": link, "method": "POST", "body": {**search, **following}},
            "get": {"href": f"{link}?{urlencode(listed)}"},
        }
        more = [{"rel": "next", **links[server.paging]}] if following["start"] < len(items) else []
        return {"type": "FeatureCollection", "features": items[start : following["start"]], "links": more}

    def send_file(self, content):
        if match := re.fullmatch(r"bytes=(\d+)-(\d+)", self.headers.get("Range", "")):
            first, last = int(match[1]), min(int(match[2]), len(content) - 1)
            self.reply(206, content[first : last + 1], {"Content-Range": f"bytes {first}-{last}/{len(content)}"})
        else:
            self.reply(200, content, {"Accept-Ranges": "bytes"})

    def reply(self, status, content=b"", headers=None):
        self.send_response(status)
        for key, value in {"Content-Length": len(content), **(headers or {})}.items():
            self.send_header(key, str(value))
        self.end_headers()
        self.close_connection = self.close_connection or self.fault == "cut"
        if self.command != "HEAD":
            content = content[: len(content) // 2] if self.fault == "cut" else content
            self.server.sent += len(content)
            with suppress(OSError):
                self.wfile.write(content)
