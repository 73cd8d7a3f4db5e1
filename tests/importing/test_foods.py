import pytest

from tests.books.made import findings, from_rows
from tests.books_in_memory import tiny
from tests.importing.books import QuickBook, as_book, book_with, ingredients, said, sheet, text_file
from xlmenu.books.file import FileBook
from xlmenu.cli import main
from xlmenu.importing.foods import import_foods
from xlmenu.kitchen import BookError
from xlmenu.sheets.reader import read_kitchen

HEADER = ["Ingredient", "Price per kg", "Food code", "Protein (g)", "Sodium (mg)"]
TABLE = """Code;Food;Protein (g);Sodium (mg)
001;Onions, raw;1,1;4
002;Onions, fried;2;-
003;Oil;0;traces
004;Pears, raw;< 0,5;1
"""


@pytest.fixture
def table(tmp_path):
    return text_file(tmp_path, TABLE, "foods.csv")


def run(book, table, **options):
    return import_foods(as_book(book), table, **options)


def figures(book):
    return [[row.get(header) for header in HEADER[3:]] for row in ingredients(book).values()]


def test_zero_trace_and_not_measured_stay_apart(tmp_path, table):
    book = book_with(tmp_path, [HEADER, ["onion", 1, 1], ["fried", 1, "002"], ["oil", 1, 3], ["pear", 1, 4]])
    outcome = run(book, table)
    assert figures(book) == [[1.1, 4], [2, None], [0, "Tr"], ["<0.5", 1]]
    assert ingredients(book)["onion"]["Food source"] == "foods.csv: 001 Onions, raw"
    assert [problem.place.cell for problem in outcome.problems] == ["E3"]
    assert not findings(book)
    before = ingredients(book)
    assert "0 cells were filled" in run(book, table).message
    assert ingredients(book) == before


def test_typed_values_are_replaced_only_on_request_and_formulas_never(tmp_path, table):
    book = book_with(tmp_path, [HEADER, ["onion", 1, 1, 9, "=2*3"], ["fried", 1, 2, 2, 77]])
    assert "2 typed figures differ" in run(book, table).message
    assert figures(book) == [[9, 0], [2, 77]]
    assert "holds a formula" in said(run(book, table, overwrite=True))
    assert figures(book) == [[1.1, 0], [2, 77]]


@pytest.mark.parametrize(
    ("text", "header", "per_g", "value"),
    [
        ("Food,Sodium (mg)\nsalt,500", "Sodium (g)", None, 0.5),
        ("Food,Sodium (mg)\nsalt,500", "Sodium (mg)", 30, 150),
        ("Food,Sodium (mg)\nsalt,500", "Sodio (mg/kg)", None, 5000),
        ("Food,Sodium (g/kg)\nsalt,5", "Sodium (mg)", None, 500),
        ("Per 50 g\nFood,Sodium (mg)\nsalt,500", "Sodium (mg)", None, 1000),
        ("Food,Sodium (mg)\nsalt,<1125.0", "Sodium (g)", None, "<1.1250"),
        ("Food,Sodium (mg)\n,mg\nsalt,5", "Sodium (mg)", None, 5),
        ("Food,Sodium (mg)\n,g\nsalt,5", "Sodium (mg)", None, None),
        ("Food,Energy (kJ)\nsalt,418.4", "Calories", None, 100),
        ("Food,Energy (kJ),Energy (kcal)\nsalt,418.4,99", "Energy (kcal)", None, 99),
        ("Aliment,Eau (%)\nsalt,2", "Water (g)", None, 2),
        ("Food,Carbon (kg CO2e/kg)\nsalt,2", "Carbon (g CO2e)", None, 200),
        (",Total,Saturated\nFood,fat (g),fat (g)\nsalt,9,2", "Fat (g)", None, 9),
        ("Food,Fat (g),Fat (g),Iron (mg)\nsalt,9,2,1", "Fat (g)", None, None),
        ("Food,Vitamin A (IU),Iron (mg)\nsalt,5,1", "Vitamin A (µg)", None, None),
        ("Per 100 ml\nFood,Sodium (mg)\nsalt,5", "Sodium (mg)", None, None),
        ("Food,Sodium (mg)\nsalt,5", "Sodium", None, None),
        ("Food,Saturated fat (%),Saturated fat (g)\nsalt,67,2", "Saturated fat (g)", None, 2),
        ("Food,Fat (g),Saturated fat (%)\nsalt,3,67", "Saturated fat (g)", None, None),
        ("Food,Protein (g),Fat (%)\nsalt,3,45", "Fat (g)", None, None),
        ("Food,Protein (%),Fat (%)\nsalt,3,45", "Fat (g)", None, 45),
        ("Food,Iron (mg),Fat (% energy)\nsalt,3,45", "Fat (g)", None, None),
        ("Food,Saturated fat (g/100 g fat),Iron (mg)\nsalt,67,1", "Saturated fat (g)", None, None),
        ("Food,Satd FA /100g FA (g),Satd FA /100g fd (g)\nsalt,67,2", "Saturated fat (g)", None, 2),
        ("Per 100 g dry matter\nFood,Sodium (mg)\nsalt,5", "Sodium (mg)", None, None),
        ("Food,Sodium (mg/100 ml)\nsalt,5", "Sodium (mg)", None, None),
        ("Food,Sodium (mg)\nsalt,5\nValues per 100 ml", "Sodium (mg)", None, None),
        ("Food,Matrix unit,Sodium (mg)\nsalt,per 100ml,5", "Sodium (mg)", None, None),
        ("Food,Measured in,Sodium (mg)\nsalt,100 ml,5", "Sodium (mg)", None, None),
        ("Food,Serving size,Sodium (mg)\nsalt,100 g,5", "Sodium (mg)", None, 5),
        ("Food,Sodium (mg)\nrice,1\nFood,Portion (g),Sodium (mg)\nsalt,30,5", "Sodium (mg)", None, None),
        ("Food,Unit,Sodium (mg)\nsalt,ml,5", "Sodium (mg)", None, None),
        ("Food,Note,Sodium (mg)\nsalt,values per 100 ml,5", "Sodium (mg)", None, None),
        ("Code,Food,Sodium (mg)\nsalt,Brine (per 100 ml),5", "Sodium (mg)", None, None),
        ("Food,Sodium (mg)\nrice,1\nDrinks (per 100 ml)\nsalt,5", "Sodium (mg)", None, None),
        ("Food,Sodium (mg)\nsalt,5\nDrinks (per 100 ml)\ntea,1", "Sodium (mg)", None, 5),
        ("Food,Per (g),Sodium (mg)\nsalt,25,5", "Sodium (mg)", None, 20),
        ("Food,Portion (g),Sodium (mg per portion)\nsalt,25,5", "Sodium (mg)", None, 20),
        ("Per 100 g\nFood,Portion (g),Sodium (mg)\nsalt,25,5", "Sodium (mg)", None, 5),
        ("Food,Sodium per serving (mg),Sodium per 100 g (mg)\nsalt,1,5", "Sodium (mg)", None, 5),
        ("Food,Sodium (mg)\nrice,1\nFood,Sodium (g)\nsalt,5", "Sodium (mg)", None, 5000),
        ("Food,Sodium (mg)\nrice,1\n,g\nsalt,5", "Sodium (mg)", None, 5000),
        ("Food,Iron (mg),Sodium (mg)\nrice,1,1\nFood,Sodium (mg),Iron (mg)\nsalt,5,2", "Sodium (mg)", None, 5),
        ("Food,Sodium (mg),Food,Sodium (mg)\nrice,1,salt,5", "Sodium (mg)", None, 5),
        ('Food,"Energy, kilocalories (kcal)"\nsalt,5', "Energy (kcal)", None, 5),
        ("food_name,sfa_mg,unit_serving_sfa_mg\nsalt,1500,9", "Grasas saturadas (g)", None, 1.5),
        ("Food,Salt (g)\nsalt,1", "Sodium (mg)", None, 400),
        ("Food,Sodium (mg)\nsalt,400", "Salt (g)", None, 1),
        ("Food,Salt (g),Sodium (mg)\nsalt,1,390", "Sodium (mg)", None, 390),
        ("Food,PROCNT,NA\nsalt,1,5", "Sodium (mg)", None, 5),
        ("Food,ENERC (kJ),CHOAVLDF (g)\nsalt,1,5", "Carbohydrate (g)", None, 5),
        ("Food,Carbohydrate by difference (g),Fibre (g)\nsalt,9,2", "Available carbohydrate (g)", None, 7),
        ("Food,Total carbohydrate (g),Fibre (g)\nsalt,9,2", "Carbohydrate (g)", None, 9),
        ("Food,Total carbohydrate (g),Fibre (g)\nsalt,9,", "Available carbohydrate (g)", None, None),
        ("Food,Carbohydrate (g),Fibre (g)\nsalt,9,2", "Available carbohydrate (g)", None, None),
        ("alim_code,alim_nom_fr,Glucides (g),Fibres (g)\nsalt,sel,9,2", "Available carbohydrate (g)", None, 9),
        ("Food,Sodium (mg)\nsalt,<600", "Sodium (mg)", None, "<600"),
        ("Food,Sodium (Na) (mg)\nsalt,5", "Sodium (mg)", None, 5),
        ("Food,Fat (saturated) (g),Iron (mg)\nsalt,5,1", "Fat (g)", None, None),
        ("Food,P (g),Iron (mg)\nsalt,5,1", "Phosphorus (mg)", None, None),
        ("Elintarvike,Protein (g),Natrium (mg)\nsalt,1,5", "Sodium (mg)", None, 5),
        ("Food,Sodium (mg)\nsalt,1.250", "Sodium (mg)", None, None),
        ("Food,Sodium (mg)\nsalt,1,5", "Sodium (mg)", None, None),
        ("Food,Sodium (mg)\nsalt,1\nsalt,2", "Sodium (mg)", None, None),
        ("Code,Food,Sodium (mg)\nsalt,Salt,1\nsalt,Pepper,1", "Sodium (mg)", None, None),
    ],
)
def test_figures_are_converted_or_refused_aloud(tmp_path, text, header, per_g, value):
    book = QuickBook(tmp_path, {"Ingredients": [[*HEADER[:3], "Per (g)", header], ["salt", 1, "salt", per_g]]})
    outcome = run(book, text_file(tmp_path, text))
    assert ingredients(book)["salt"].get(header) == value
    assert bool(outcome.problems) == (value is None)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Food,Portion (g),Protein (g)\nsalt,30,1", "per serving"),
        ("Food,Weight per serving (g),Protein (g)\nsalt,30,1", "per serving"),
        ("Food,Protein (g per serving)\nsalt,1", "per serving"),
        ("Food,Serving size,Protein (g)\nsalt,30 g,1", "per serving"),
    ],
)
def test_tables_that_cannot_be_used(tmp_path, text, words):
    with pytest.raises(BookError, match=words):
        run(book_with(tmp_path, [HEADER]), text_file(tmp_path, text))


NEVO = (
    '"NEVO-versie/NEVO-version"|"Food group"|"NEVO-code"|"Voedingsmiddelnaam/Dutch food name"|"Engelse naam/Food name"|'
    '"Hoeveelheid/Quantity"|"ENERCJ (kJ)"|"ENERCC (kcal)"|"PROT (g)"|"PROTPL (g)"|"FAT (g)"|"FASAT (g)"|"FAMSCIS (g)"|'
    '"CHO (g)"|"FIBT (g)"|"NA (mg)"|"P (mg)"|"MG (mg)"|"ID (µg)"\r\n'
    'NEVO-Online 2025 9.0|Groente|7|Ui rauw|Onion raw|per 100g|42|10|"1,5"|9|2|3|4|5|6|7|8|9|"1,125"\r\n'
    'NEVO-Online 2025 9.0|Melk|8|Melk|Milk|per 100ml|42|10|"1,5"|9|2|3|4|5|6|7|8|9|"2,5"\r\n'
)
AFCD_2 = (
    'Public Food Key,Classification,Food Name,"Energy with dietary fibre, equated \n(kJ)",'
    '"Energy, without dietary fibre, equated \n(kJ)",Protein (g),"Fat, total (g)",'
    '"Total saturated fatty acids, equated (%T)","Total saturated fatty acids, equated (g)",'
    '"Total monounsaturated fatty acids, equated (g)","Available carbohydrate, with sugar alcohols (g)",'
    "Total dietary fibre (g),Sodium (Na) (mg),Phosphorus (P) (mg),Magnesium (Mg) (mg),Iodine (I) (ug)\n"
    '7,24101,"Onion, raw",41.84,30,1.5,2,60,3,4,5,6,7,8,9,1.125\n8,1,Milk,1,1,,1,1,1,1,1,1,1,1,1,2.5'
)


@pytest.mark.parametrize(("text", "source"), [(NEVO, "NEVO: 7 Onion raw"), (AFCD_2, "AFCD: 7 Onion, raw")])
def test_tables_headed_as_the_dutch_and_the_second_australian_are(tmp_path, text, source):
    grams = ["Protein", "Fat", "Saturated fat", "Monounsaturated fat", "Available carbohydrate", "Fibre"]
    headers = ["Energy (kcal)", *(f"{name} (g)" for name in grams), "Sodium (mg)", "Phosphorus (mg)", "Magnesium (mg)"]
    book = QuickBook(
        tmp_path, {"Ingredients": [[*HEADER[:3], *headers, "Iodine (µg)"], ["onion", 1, 7], ["milk", 1, 8]]}
    )
    run(book, text_file(tmp_path, text))
    onion, milk = ingredients(book).values()
    assert list(onion.values())[2:] == [10, 1.5, 2, 3, 4, 5, 6, 7, 8, 9, 1.125, source]
    assert "Protein (g)" not in milk


@pytest.mark.parametrize(
    ("code", "total", "equivalents"), [("NEVO-code", 130, 200), ("Nevo Code", 130, 200), ("Code", 200, None)]
)
def test_the_dutch_tables_folate_is_in_equivalents(tmp_path, code, total, equivalents):
    table = f"{code}|Food name|FOL (µg)|FOLFD (µg)|FOLAC (µg)\n7|Cornflakes|200|30|100"
    book = QuickBook(tmp_path, {"Ingredients": [[*HEADER[:3], "Folate (µg)", "Folate DFE (µg)"], ["flakes", 1, 7]]})
    run(book, text_file(tmp_path, table))
    flakes = ingredients(book)["flakes"]
    assert (flakes["Folate (µg)"], flakes.get("Folate DFE (µg)")) == (total, equivalents)


def test_a_tab_per_100_ml_is_passed_over(tmp_path):
    header = ["Code", "Food", "Protein (g)"]
    tabs = {"Per 100 mL": [header, [1, "Milk", 3.4], [2, "Beer", 1]], "Per 100 g": [header, [1, "Milk", 3.3]]}
    book = book_with(tmp_path, [HEADER[:4], ["milk", 1, 1], ["beer", 1, 2]])
    assert "for a volume" in said(run(book, from_rows(tmp_path / "t.xlsx", tabs)))
    assert figures(book) == [[3.3, None], [None, None]]


@pytest.mark.parametrize(("in_book", "in_table"), [(101, "101.0"), ("101.0", "101"), ("0101", "101,0")])
def test_a_code_saved_with_decimals(tmp_path, in_book, in_table):
    book = book_with(tmp_path, [HEADER[:4], ["milk", 1, in_book]])
    run(book, text_file(tmp_path, f"Code;Food;Protein (g)\n{in_table};Milk;3\n1010;Beef;20"))
    assert figures(book) == [[3, None]]


def choose_columns(book, columns):
    rows = sheet(book, "Food columns").rows
    edits = {(row, 2): columns[cells[1]] for row, cells in rows.items() if cells.get(1) in columns}
    FileBook(book).type_in({"Food columns": edits})


def test_the_user_chooses_other_columns(tmp_path):
    table = text_file(tmp_path, "Key;Food;Protein (g);Eiwit (g);Zout (g)\n7;Milk;1;2;3\n8;Beef;4;5;6")
    book = book_with(tmp_path, [HEADER, ["milk", 1, "Milk"], ["beef", 1, "Beef", 99]])
    run(book, table)
    assert figures(book) == [[1, None], [99, None]]
    choose_columns(book, {"Protein (g)": "eiwit (g)", "Sodium (mg)": "Zout (g)"})
    for _ in range(2):
        run(book, table)
        assert figures(book) == [[2, 3000], [99, 6000]]
    choose_columns(book, {"Protein (g)": "Eiwitt"})
    outcome = run(book, table)
    assert (outcome.exit_code, outcome.problems[0].place.sheet) == (2, "Food columns")
    choose_columns(book, {"Protein (g)": "none", "Food code": "Key"})
    FileBook(book).type_in({"Ingredients": {(4, 1): "veal", (4, 3): 8.0}})
    run(book, table)
    assert figures(book)[2] == [None, 6000]


def test_a_table_with_none_of_the_books_nutrients_lists_its_columns(tmp_path):
    book = book_with(tmp_path, [HEADER, ["milk", 1]])
    outcome = run(book, text_file(tmp_path, "Food,Eiwit (g)\nMilk,3"))
    assert (outcome.exit_code, "'Food', 'Eiwit (g)'" in said(outcome)) == (2, True)
    assert "Eiwit (g)" in str(sheet(book, "Food columns").rows)


def test_plain_foods_come_first(tmp_path):
    names = ["SUGAR-APPLES,RAW", "SUGARS,GRANULATED", "CARROTS,CND", "CARROT JUICE", "CARROTS,RAW", "YOGURT,PLN"]
    book = book_with(tmp_path, [HEADER, ["sugar", 1], ["carrot", 1], ["canned carrots", 1], ["yoghurt", 1]])
    run(book, text_file(tmp_path, "Food;Protein (g)\n" + "".join(f"{name};1\n" for name in names)))
    first = {row[1]: row[3] for row in reversed(sheet(book, "Food matches").rows.values()) if 3 in row}
    assert [first[name] for name in ingredients(book)] == [names[1], names[4], names[2], names[5]]


def test_sheets_that_each_count_from_one_are_not_joined(tmp_path):
    header = ["Code", "Food", "Protein (g)"]
    table = from_rows(
        tmp_path / "t.xlsx", {"Meat": [header, [1, "Beef", "-"], [1, "Beef", 0]], "Fruit": [header, [1, "Pear", 1]]}
    )
    book = book_with(tmp_path, [HEADER, ["beef", 1, 1]])
    assert "to several foods" in said(run(book, table))
    assert figures(book) == [[None, None]]


def test_a_code_from_another_table_is_not_looked_up(tmp_path, table):
    book = book_with(tmp_path, [[*HEADER, "Food source"], ["onion", 1, 3, 1.0, None, "USDA SR28"]])
    assert "another table's" in said(run(book, table, overwrite=True))
    assert figures(book) == [[1, None]]


def test_a_column_named_after_the_table_holds_its_codes(tmp_path):
    book = book_with(tmp_path, [[*HEADER, "USDA name", "USDA SR28 number"], ["onion", 1, 7, None, None, "x", 1001]])
    run(book, text_file(tmp_path, "NDB_No,Shrt_Desc,Protein_(g)\n01001,ONIONS,1.1\n00007,BEEF,20"))
    assert figures(book) == [[1.1, None]]


def choose(book, marks, name="Food matches"):
    """Type on a sheet of matches. `marks` is by food, and an ingredient stands for its row for a code."""
    rows = sheet(book, name).rows
    edits = {(row, 2 if 3 in cells else 4): marks.get(cells.get(3, cells[1])) for row, cells in rows.items()}
    FileBook(book).type_in({name: {at: mark for at, mark in edits.items() if mark}})


def test_names_are_only_offered_until_a_person_confirms(tmp_path, table):
    book = book_with(tmp_path, [[*HEADER[:2], *HEADER[3:]], ["onion", 1], ["oil", 1], ["poire", 1]])
    assert "3 ingredients are waiting" in run(book, table).message
    assert figures(book) == [[None, None]] * 3
    offered = [(row[1], row[3]) for row in sheet(book, "Food matches").rows.values() if 3 in row]
    assert offered[1:] == [("onion", "Onions, raw"), ("onion", "Onions, fried"), ("oil", "Oil")]
    choose(book, {"Onions, raw": "X", "poire": 4.0})
    assert "1 ingredient is waiting" in run(book, table).message
    assert figures(book) == [[1.1, 4], [None, None], ["<0.5", 1]]
    assert ingredients(book)["poire"]["Food code"] == "004"
    choose(book, {"Oil": "x"})
    run(book, table)
    assert sheet(book, "Food matches") is None


@pytest.mark.parametrize(
    ("marks", "text", "words"),
    [
        ({"Onions, raw": "x", "Onions, fried": "x"}, TABLE, "More than one"),
        ({"Onions, raw": "maybe"}, TABLE, "Type x here"),
        ({"onion": "99"}, TABLE, "is not in"),
        ({"Onions, raw": "x"}, TABLE.replace("Onions, raw", "Beef"), "is not in"),
    ],
)
def test_an_unclear_choice_changes_nothing(tmp_path, table, marks, text, words):
    book = book_with(tmp_path, [HEADER, ["onion", 1]])
    run(book, table)
    choose(book, marks)
    before, outcome = book.read_bytes(), run(book, text_file(tmp_path, text, table.name))
    assert (outcome.exit_code, words in said(outcome), book.read_bytes()) == (2, True, before)


def test_the_users_own_sheet_of_the_same_name_is_kept(tmp_path, table):
    book = book_with(tmp_path, [HEADER, ["onion", 1, 1]], **{"Food import": [["mine"]]})
    assert "'Food import (xlmenu)'" in run(book, table).message
    assert sheet(book, "Food import").rows == {1: {1: "mine"}}


def test_the_command_fills_a_book_that_the_planner_then_reads(tmp_path, table, capsys):
    sheets = tiny()
    sheets["Ingredients"][0].append("Food code")
    sheets["Ingredients"][5][3:] = [None, "004"]
    book = from_rows(tmp_path / "book.xlsx", sheets)
    assert read_kitchen(FileBook(book).read()).kitchen is None
    assert main(["import-foods", str(book), str(table), "-o", str(tmp_path / "out.xlsx")]) == 0
    assert "Pears, raw" in capsys.readouterr().out
    apple = read_kitchen(FileBook(tmp_path / "out.xlsx").read()).kitchen.dishes["apple"]
    assert apple.ranges == {"Protein (g)": (0, pytest.approx(0.6))}


def test_choices_outlast_planning_a_menu(tmp_path, table):
    sheets = tiny()
    sheets["Ingredients"].append(["onion", "Vegetable", 1])
    book = from_rows(tmp_path / "book.xlsx", sheets)
    run(book, table)
    choose(book, {"Onions, raw": "x"})
    assert main([str(book)]) == 0
    run(book, table)
    assert ingredients(book)["onion"]["Protein (g)"] == 1.1


def test_a_weight_of_nothing_does_not_turn_figures_into_zeros(tmp_path, table):
    book = book_with(tmp_path, [[*HEADER, "Per (g)"], ["onion", 1, 1, None, None, 0]])
    assert (run(book, table).exit_code, figures(book)) == (2, [[None, None]])


def test_a_book_without_ingredients(tmp_path, table):
    outcome = run(from_rows(tmp_path / "book.xlsx", {"Other": [[1]]}), table)
    assert (outcome.exit_code, "no 'Ingredients' sheet" in said(outcome)) == (2, True)


@pytest.mark.parametrize(
    ("in_book", "in_table"),
    [
        ("Chloride (mg)", "Chloride (Cl) (mg)"),
        ("Chromium (µg)", "Chromium (Cr) (ug)"),
        ("Fluoride (µg)", "Fluoride (F) (ug)"),
        ("Molybdenum (µg)", "Molybdenum (Mo) (ug)"),
        ("Biotin (µg)", "Biotin (B7) (ug)"),
        ("Niacin equivalents (mg)", "Niacin derived equivalents (mg)"),
        ("Niacin equivalents (mg)", "NIAEQ (mg)"),
        ("Folate DFE (µg)", "Dietary folate equivalents (ug)"),
        ("Folic acid (µg)", "FOLAC (µg)"),
    ],
)
def test_rarer_nutrients_as_the_dutch_and_australian_tables_head_them(tmp_path, in_book, in_table):
    book = QuickBook(tmp_path, {"Ingredients": [[*HEADER[:3], in_book], ["onion", 1, 7]]})
    run(book, text_file(tmp_path, f"Code;Food;Niacin (B3) (mg);Total folates (ug);{in_table}\n7;Onion;1;2;3"))
    assert ingredients(book)["onion"].get(in_book) == 3
