"""Keeps the import paths of earlier releases working. Each package lists what it has moved in its `moved.toml`."""

import sys
import tomllib
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from pkgutil import resolve_name
from types import ModuleType
from typing import Any


class _Finder(MetaPathFinder):
    def __init__(self, table: dict[str, Any]) -> None:
        self._modules: dict[str, str] = table.get("modules", {})
        self._names: dict[str, dict[str, str]] = table.get("names", {})

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name not in self._modules and name not in self._names:
            return None
        names = self._names.get(name, {})
        if (spec := PathFinder.find_spec(name, path)) is None or spec.origin is None:
            return ModuleSpec(name, _GoneModule(self._modules.get(name), names), is_package=True)
        spec.loader = _ModuleThatLostNames(name, spec.origin, names)
        return spec


class _GoneModule(Loader):
    def __init__(self, successor: str | None, names: dict[str, str]) -> None:
        self._successor, self._names = successor, names

    def exec_module(self, module: ModuleType) -> None:
        kept = vars(import_module(self._successor)) if self._successor else {}
        vars(module).update({name: value for name, value in kept.items() if not name.startswith("__")})
        vars(module).update({name: resolve_name(home) for name, home in self._names.items()})


class _ModuleThatLostNames(SourceFileLoader):
    def __init__(self, name: str, path: str, names: dict[str, str]) -> None:
        super().__init__(name, path)
        self._names = names

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        # Looked up on use, since a name's new home may import this module.
        vars(module)["__getattr__"] = partial(self._moved, module.__name__)

    def _moved(self, module: str, name: str) -> Any:
        if name not in self._names:
            raise AttributeError(f"module '{module}' has no attribute '{name}'")
        return resolve_name(self._names[name])


def keep_old_paths(package_file: str) -> None:
    table = tomllib.loads(Path(package_file).with_name("moved.toml").read_text(encoding="utf-8"))
    sys.meta_path.insert(0, _Finder(table))
