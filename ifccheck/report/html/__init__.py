"""report.html: the model in 3D, the table of members and their calculations, in one file."""
