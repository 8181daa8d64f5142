"""Turns the HTML that a template yields into an HTML, PDF or DOCX file."""
