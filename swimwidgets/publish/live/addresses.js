// On each page of JupyterLite: keeps the page's address one that a static host can serve.
// After a rename, or in a folder, Jupyter Notebook shows an address such as notebooks/mine.ipynb,
// which only a Jupyter server knows. A reload would then find nothing.
{
  const root = new URL("..", location.href).pathname;
  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    const { pathname } = new URL(address ?? "", location.href);
    const [, app, path] = /^(notebooks|edit|tree)\/(?!index\.html$)(.+)/.exec(pathname.slice(root.length)) ?? [];
    if (!app) push(state, title, address);
    // A folder needs no address: the list of files remembers it.
    else if (app !== "tree") push(state, title, `${root}${app}/index.html?path=${encodeURIComponent(decodeURIComponent(path))}`);
  };
}
