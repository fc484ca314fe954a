"""From text and workbooks to tables, and from the first rows of a table to what its columns are."""
