"""Results as files: CSV, workbooks, JSON and a report."""
