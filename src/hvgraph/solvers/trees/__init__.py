"""The oracle for spanning trees."""
