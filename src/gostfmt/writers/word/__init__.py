"""DOCX: the same HTML, walked and written as WordprocessingML in bulk; python-docx keeps the package."""
