"""PDF: WeasyPrint lays out the HTML a batch at a time, and pikepdf joins the batches."""
