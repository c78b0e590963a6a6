"""The Django app: frames, statistics, studies and their runs, with the pages and the cluster."""
