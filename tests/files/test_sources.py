"""Encodings, compression, limits, and files that are damaged."""

import bz2
import gzip
import io
import lzma
import subprocess
import sys
import tarfile
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import csg
from csg.io.options import CHOICES

TEXT = "from,to,weight\nZoë,José,2\n"
PAIR = csg.Instance(["Zoë", "José"], [("Zoë", "José", 2)])


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:bz2") as archive:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return data.getvalue()


def workbook_parts():
    book = openpyxl.Workbook()
    for row in (["from", "to", "weight"], ["a", "b", 2], ["b", "c", -1.5]):
        book.active.append(row)
    book.save(data := io.BytesIO())
    archive = zipfile.ZipFile(data)
    return {name: archive.read(name) for name in archive.namelist() if "docProps" not in name}


PARTS, SHEET = workbook_parts(), "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(load, capsys, encoding):
    assert load(TEXT.encode(encoding)) == PAIR
    assert ("--encoding" in capsys.readouterr().err) == (encoding == "cp1252")


@pytest.mark.parametrize(("name", "encoding"), [("Борис", "cp1251"), ("田中", "shift_jis")])
def test_other_code_pages_must_be_named(load, refusal, name, encoding):
    data = f"a,b,1\nb,{name},1\n".encode(encoding)
    assert "line 2" in refusal(data)
    assert "--encoding" in refusal(data)
    assert load(data, encoding=encoding).agents[-1] == name


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        bz2.compress,
        lzma.compress,
        lambda data: zipped({"readme.html": "hello", "d/net.edges": data}),
        lambda data: tarred({"n/out.n": data, "n/meta.n": b"x", "n/README.n": b"y"}),
    ],
)
def test_packed(load, refusal, pack):
    data = pack(TEXT.encode())
    assert load(data) == PAIR
    assert "cut short" in refusal(data[:-30])


def test_open_files_and_standard_input(monkeypatch):
    assert csg.read(io.StringIO(TEXT)) == csg.read(io.BytesIO(TEXT.encode())) == PAIR
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(TEXT.encode()))))
    assert csg.read("-") == PAIR


def test_content_outranks_the_name(load):
    assert load(zipped(PARTS), "book.csv").n == 3
    assert load(TEXT, "list.xlsx") == load(TEXT, "list.net") == load(TEXT, "list.gz") == PAIR


@pytest.mark.parametrize("source", ["no/such/file", ".", "", "a\0b", 7, None])
def test_no_file(source):
    with pytest.raises(csg.CsgError):
        csg.read(source)


def sheet_with(old, new):
    assert old in PARTS[SHEET]
    return zipped({**PARTS, SHEET: PARTS[SHEET].replace(old, new, 1)})


ENTITY = '<!DOCTYPE x [<!ENTITY e "text">]>'
LIMITS = {
    "size": (b"a,b,1\n" * 200_000, "limit of 1 MiB (--max-size)"),
    "gzip": (gzip.compress(b"a,b,1\n" * 200_000), "limit of 1 MiB"),
    "zip": (zipped({**PARTS, "pad": b" " * 2**20}), "limit of 1 MiB"),
    "row": ("a b\n" + "a" * 1_000_001, "line 2: a line is longer"),
    "columns": ("a," * 20_000, "16,384 cells"),
    "layers": (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b")))), "3 times"),
    "archive": (zipped({"a.csv": "a,b", "b.csv": "b,c"}), "holds 2 files"),
    "xml depth": ("<graphml>" + "<a>" * 200, "100 levels"),
    "gml depth": ("graph [" + " a [" * 200, "100 levels"),
    "json depth": ("[" * 100_000, "100 levels"),
    "entity": (ENTITY + '<graphml><graph><node id="&e;"/></graph></graphml>', "never expanded"),
    "xlsx entity": (sheet_with(b"<worksheet", ENTITY.encode() + b"<worksheet"), "never expanded"),
    "xlsx rows": (sheet_with(b'<row r="3"', b'<row r="999999999999"'), "1,048,576 rows"),
    "digits": ("a,b," + "1" * 50_001, "line 1: the number"),
    "exponent": ("a,b,1e999999999", "line 1: the exponent"),
    "json exponent": ('{"agent": 1}\n{"agent": 2, "edges": {"1": 1e999999999}}', "exponent"),
    "pajek": ("*Vertices 999999999999\n", "limit of 5,000,000"),
    "mtx": ("%%MatrixMarket matrix array real general\n9999999 9999999\n", "limit of 5,000,000"),
    "cplib": ("4000000\n1 2\n", "need 7,999,998,000,000 weights"),
    "xls": (b"\xd0\xcf\x11\xe0" + bytes(99), "save it as .xlsx"),
}


@pytest.mark.parametrize("case", LIMITS)
def test_limits(refusal, case):
    content, words = LIMITS[case]
    assert words in refusal(content, max_size=1)


def test_the_limit_on_lines(refusal):
    assert "20,000,000 lines" in refusal(b"a b" + b"\n" * 20_000_001)


def test_importing_is_light():
    code = (
        "import sys, csg.io.algorithms, csg.io.certificates, csg.cli.reading;"
        "sys.exit(bool({'networkx', 'openpyxl', 'sympy'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


SAMPLES = [
    b'Title\n\nSource,Target,Weight,time\n"a b",c,1.5,2024-01-02\nc,#d,-2,2024-01-01\n',
    b"% asym signed\n% 2 3 3\n1 2 1 100\n2 3 -1 50\n",
    b";a;b;c\na;0;1,5;2\nb;1,5;0;0\nc;2;0;0\n",
    b"0 1 -1\n1 0 2\n-1 2 0\n",
    b"a b {'weight': 2}\nb c {}\n",
    b"4\n1 2 3\n4 5\n6\n",
    b"%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5\n3 1 -2\n",
    b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    b'*Network n\n*Vertices 2\n1 "a"\n2 b\n*Arcs :1 "r"\n1 2 3 c Red\n*Matrix :1\n0 1\n1 0\n',
    b'graph [ node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 weight 2 ] ]',
    b'<graphml><key id="w" for="edge" attr.name="weight"><default>2</default></key><graph>'
    b'<node id="a"/><node id="b"/><edge source="a" target="b"><data key="w">3</data></edge>'
    b"</graph></graphml>",
    b'<gexf><graph><nodes><node id="0" label="a"/><node id="1" label="b"/></nodes><edges>'
    b'<edge source="0" target="1" weight="2" start="3"/></edges></graph></gexf>',
    b'{"format": "csg-instance", "version": 1, "agents": ["a", [1]], "edges": [["a", [1], "1/2"]]}',
    b'{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2, "value": 1.5}]}',
    b'{"agent": "a"}\n{"agent": 2, "edges": {"a": 1.5}}\n',
    PARTS[SHEET],
    zipped(PARTS),
    gzip.compress(b"a,b,1\n", mtime=0),
]
JUNK = st.binary(max_size=3) | st.sampled_from(
    [*(bytes([byte]) for byte in b'\n\t ,;"#%*[]{}<>:-./019e'), b"", b"nan", b"null", "²".encode()]
)
OPTIONS = st.sampled_from(
    [
        *[{}] * 6,
        *({"format": name} for name in CHOICES["format"]),
        {"order": "time"},
        {"header": True},
        {"header": False},
        {"empty": "zero"},
        {"skip": 1},
        {"decimal": ","},
        {"comments": "none"},
    ]
)


@st.composite
def mangled(draw):
    data = original = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.sampled_from([0, 0, 1, 1, 2, 5, 20, len(data)]))
        data = data[:start] + draw(JUNK | st.just(data[end : end + 12])) + data[end:]
    return zipped({**PARTS, SHEET: data}) if original is PARTS[SHEET] else data


@pytest.mark.parametrize("sample", range(len(SAMPLES)))
def test_the_samples_to_mangle_are_sound(sample):
    data = zipped(PARTS) if SAMPLES[sample] is PARTS[SHEET] else SAMPLES[sample]
    assert list(csg.read(io.BytesIO(data)).edges())


@settings(max_examples=1500)
@given(mangled(), OPTIONS)
def test_a_mangled_file_is_an_instance_or_an_error(data, options):
    try:
        instance = csg.read(io.BytesIO(data), quiet=True, **options)
    except csg.CsgError:
        return
    assert instance == csg.Instance(instance.agents, instance.edges())
