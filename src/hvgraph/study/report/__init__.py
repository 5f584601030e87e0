"""What people see of a run: tables, figures and the page."""
