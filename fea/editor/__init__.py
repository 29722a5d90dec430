"""The editor: a page, served from this machine, on which a case is made by clicking on its model."""
