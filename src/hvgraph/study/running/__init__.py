"""What every job needs: its log, its core, its records and its machine."""
