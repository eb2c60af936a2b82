"""The notebooks of a site in JupyterLite, which gives each reader a kernel in their browser."""
