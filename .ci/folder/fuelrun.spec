# What PyInstaller puts in the folder. build.py runs it.

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

# These load modules by name or read files of their own, which PyInstaller cannot see.
WHOLE = ["fuelrun", "scenarios", "sim", "solvers", "tui", "chardet", "rich", "textual"]

modules = ["matplotlib.figure"]  # --plot loads it by name
files = copy_metadata("fuelrun")  # for --version
for package in WHOLE:
    modules += collect_submodules(package)
    files += collect_data_files(package)

analysis = Analysis(
    ["start.py"],
    hiddenimports=modules,
    datas=files,
    excludes=["tkinter"],
    hooksconfig={"matplotlib": {"backends": ["Agg", "PDF", "SVG"]}},
    # numba keeps the compiled search beside its source, and compiled.py hashes that source.
    module_collection_mode={"solvers.schedule": "py"},
)
program = EXE(PYZ(analysis.pure), analysis.scripts, name="fuelrun", exclude_binaries=True)
COLLECT(program, analysis.binaries, analysis.datas, name="fuelrun")
