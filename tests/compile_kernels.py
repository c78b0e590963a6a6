"""Compiles the kernels before the tests, so that no two test processes do it and no test waits for it."""

import subprocess
import sys

PACKAGES = ("engine.analysis.native",)

if __name__ == "__main__":
    programs = [f"from {package}.compilation import compile_kernels; compile_kernels()" for package in PACKAGES]
    children = [subprocess.Popen([sys.executable, "-c", program]) for program in programs]
    sys.exit(max(abs(child.wait()) for child in children))
