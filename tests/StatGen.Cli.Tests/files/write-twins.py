"""Writes the folder "twins": typed files, each beside a CSV file of the same table. Needs pandas, pyarrow, duckdb and openpyxl."""

import decimal
import json
import pathlib
import zipfile

import duckdb
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

FOLDER = pathlib.Path(__file__).parent / "twins"
FOLDER.mkdir(exist_ok=True)
ROWS = 30
T = np.arange(ROWS)
X = np.round(10 + np.sin(T * T), 4)
Y = np.round(2 * X + np.cos(T**3), 4)
DAYS = pd.date_range("2020-01-01", periods=ROWS)


def twin(name, frame, index=False):
    frame.to_csv(FOLDER / f"{name}.csv", index=index, lineterminator="\n")


def by_pandas(name, frame):
    frame.to_parquet(FOLDER / f"{name}.parquet")
    twin(name, frame, index=True)


def by_arrow(name, table, frame=None, **options):
    pq.write_table(table, FOLDER / f"{name}.parquet", write_statistics=False, **options)
    twin(name, table.flatten().to_pandas() if frame is None else frame)


def indexed(index):
    return pd.DataFrame({"x": X}, index=index)


def sheet_of(columns, formats=None, epoch=None):
    book = openpyxl.Workbook()
    book.epoch = epoch or book.epoch
    book.active.append(list(columns))
    for row in zip(*columns.values()):
        book.active.append(row)
    for letter, number_format in (formats or {}).items():
        for cell in book.active[letter][1:]:
            cell.number_format = number_format
    return book


def by_openpyxl(name, book, columns):
    book.save(FOLDER / f"{name}.xlsx")
    twin(name, pd.DataFrame(columns))


# Indexes
by_pandas("index", pd.DataFrame({"x": X, "y": Y}, index=T * T))
by_pandas("index-shuffled", pd.DataFrame({"x": X, "y": Y}, index=pd.MultiIndex.from_arrays([T * 7 % ROWS, T % 4])))
by_pandas("index-range", indexed(pd.RangeIndex(1990, 1990 + ROWS, name="year")))

# Zones and digits
by_pandas("zone-months", indexed(pd.date_range("2019-01-01", periods=ROWS, freq="MS", tz="Europe/Berlin", name="date")))
by_pandas("zone-hours", indexed(pd.date_range("2020-10-24 12:00", periods=ROWS, freq="h", tz="Europe/Berlin", name="date")))
by_arrow("zone-arrow", pa.table({"date": DAYS.tz_localize("+09:00"), "x": X}))
by_pandas("microseconds", indexed(pd.date_range("2024-05-01", periods=ROWS, freq="250us", name="date")))
by_pandas("nanoseconds", indexed(pd.date_range("2024-05-01 10:00", periods=ROWS, freq="7ns", name="date")))
HOURS = pd.date_range("1969-12-31 12:00", periods=ROWS, freq="h")
by_arrow("int96", pa.table({"date": HOURS, "x": X}), use_deprecated_int96_timestamps=True, store_schema=False)
by_arrow("clock", pa.table({"date": HOURS.date, "clock": HOURS.time, "x": X, "y": Y}))

# Periods, which start before 1970 so that their numbers change sign
FREQUENCIES = {"years": "Y", "quarters": "Q", "months": "M", "weeks": "W-WED", "workdays": "B", "days": "D", "hours": "h"}
by_pandas("periods", pd.DataFrame({name: pd.period_range("1969-12-22", periods=ROWS, freq=f) for name, f in FREQUENCIES.items()} | {"x": X}))

# Types and encodings
MONEY = [decimal.Decimal(f"{value - 10:.4f}") for value in X]
NUMBERS = {
    "half": pa.array((T / 4).astype(np.float16)),
    "small": pa.array(T * T % 200 - 100, pa.int8()),
    "unsigned": pa.array(4_000_000_000 + T * T, pa.uint32()),
    "huge": pa.array([2**63 + 2**50 * int(t * t) for t in T], pa.uint64()),
    "money": pa.array(MONEY, pa.decimal128(9, 4)),
    "wide": pa.array(MONEY, pa.decimal256(60, 30)),
    "thousandths": pa.array(np.round(X, 3)),
}
by_arrow("numbers", pa.table(NUMBERS), pd.DataFrame({name: column.to_pylist() for name, column in NUMBERS.items()}), row_group_size=20)
by_arrow("version-2", pa.table({"flag": T % 3 == 0, "x": X, "bytes": [b"\xff"] * ROWS}), data_page_version="2.0")
by_arrow("nested", pa.table({"bid": [{"x": x} for x in X], "ask": [{"x": y, "size": 1} for y in Y]}))
by_arrow("null-rows", pa.table({"x": [*X[:-2], None, None]}))
by_arrow("digits-as-text", pa.table({"postcode": [f"{t * t * 37:05}" for t in T], "x": X, "y": Y}))

frame = pd.DataFrame({"date": DAYS, "x": X, "leaps": ((-1) ** T * (2**31 - 1 - T**5)).astype("int32")})
duckdb.sql("create table t as select date::date as date, x, x::decimal(9, 4) as money, leaps from frame")
duckdb.sql(f"copy t to '{FOLDER}/duckdb.parquet' (parquet_version v2)")
duckdb.sql(f"copy t to '{FOLDER}/duckdb.csv'")

# Workbooks
groups = pd.DataFrame({"group": np.where(T < 18, "a", "b"), "batch": T // 6, "item": T % 6, "x": X}).set_index(["group", "batch", "item"])
groups.to_excel(FOLDER / "merged-index.xlsx")
twin("merged-index", groups, index=True)
columns = {"x": [*X[:-3], "#DIV/0!", "#N/A", "#REF!"]}
by_openpyxl("errors", sheet_of(columns), columns)
sheet_of({"x": [*X[:-1], "=A2+A3"]}).save(FOLDER / "unsaved-formula.xlsx")

hours = pd.date_range("2020-01-01", periods=ROWS, freq="h")
columns = {"date": hours.date, "time": hours.time, "x": X}
by_openpyxl("midnight", sheet_of(columns), columns)
by_openpyxl("from-1904", sheet_of(columns, epoch=CALENDAR_MAC_1904), columns)

# Each time is the one above plus a rounded hour.
by_openpyxl("summed-clock", sheet_of(columns | {"time": T * 0.041666666}, {"B": "h:mm"}), columns)
by_openpyxl("summed-dates", sheet_of({"date": 43831 + T * 0.0416666, "x": X}, {"A": "yyyy-mm-dd h:mm"}), {"date": hours, "x": X})

book = sheet_of({"x": X})
book.create_sheet("Styled")["C7"].font = Font(bold=True)
for state in ("hidden", "veryHidden"):
    hidden = book.create_sheet(f"Sheet {state}", 0)
    hidden.sheet_state = state
    for value in ("x", 1, 2, 6):
        hidden.append([value])
book.active = 2
by_openpyxl("hidden-sheets", book, {"x": X})

# JSON
frame = pd.DataFrame({"date": DAYS, "site": np.where(T % 2, "north", "south"), "x": X})
frame.to_json(FOLDER / "records.json", orient="records", date_format="iso", indent=1)
frame.to_json(FOLDER / "records.jsonl", orient="records", lines=True, date_format="epoch", date_unit="ms")
twin("records", frame)
frame.to_json(FOLDER / "table.json", orient="table", index=False)
twin("table", frame)
events = [{"data": {"time": f"2024-05-01T10:00:{t:02}.123456789+02:00", "value": x}, "tags": ["a"]} for t, x in zip(T, [*X[:-1], np.nan])]
(FOLDER / "events.jsonl").write_text("".join(json.dumps(event) + "\n" for event in events))
twin("events", pd.json_normalize(events))

with zipfile.ZipFile(FOLDER / "lzma.zip", "w", zipfile.ZIP_LZMA) as archive:
    archive.writestr(zipfile.ZipInfo("x.csv"), "x\n1\n2\n6\n", zipfile.ZIP_LZMA)
