"""The Django app: frames, statistics, studies and their runs, with the pages and the cluster."""

from engine.moved import keep_old_paths

keep_old_paths(__file__)
