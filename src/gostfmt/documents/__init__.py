"""Reading lists, bulletins and card sets: entries are filed, grouped and laid out by a template as HTML."""
