"""Notebooks as linked web pages that read offline."""

import base64
import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from ..basics import checks
from . import web_kernel
from .article import Article, Kernels, article_of, thumbnail_cells
from .binder import binder_links, say_what_is_lacking
from .cells import settings_of, tags_of
from .draft import Draft, drafting
from .links import Links
from .live.build import add_live_site
from .live.contents import Contents
from .mathjax import mathjax_files
from .pages import FRONT_PAGE, Cover, render, site_pages
from .running import Job, read, run_all
from .sources import page_names
from .wheel import Wheel, own_wheel

MAX_PAGE_BYTES = 10_000_000
_MOST_KERNELS = 4  # unless more are asked for, since each takes some hundreds of MB


@dataclass(frozen=True)
class Edition:
    """What a course adds to the export of its notebooks."""

    cover: Cover | None = None
    #: Other paths of the notebooks. Links to them work, and other names get a redirect.
    aliases: Mapping[Path, Path] = field(default_factory=dict)
    #: For a copy of a notebook, the place of its original in the repository.
    originals: Mapping[Path, str] = field(default_factory=dict)
    #: For `own_wheel`.
    package_data: Mapping[str, Path] = field(default_factory=dict)
    #: May change a notebook after it has been read from a path.
    prepare: Callable[[Any, Path], None] = lambda notebook, path: None


def export(
    folder: Path,
    paths: Sequence[Path],
    title: str | None = None,
    repository: str | None = None,
    jobs: int | None = None,
    edition: Edition = Edition(),
    live: bool = False,
) -> None:
    """Run the notebooks at `paths`, and write a page for each and a front page into `folder`.

    With `live`, its folder of that name has JupyterLite, with the same notebooks.
    """
    contents = Contents(paths, edition.originals) if live else None
    jobs = min(_cores(), _MOST_KERNELS) if jobs is None else checks.whole("--jobs", jobs, 1, 64)
    binder = {} if repository is None else binder_links(repository, paths, edition.originals, _warn)
    names = dict(zip(paths, page_names(paths), strict=True))
    aliases = {alias: names[path] for alias, path in edition.aliases.items()}
    taken = {name.casefold() for name in names.values()}
    moved = {old: page for a, page in aliases.items() if (old := f"{a.stem}.html") not in taken}
    waiting = [_job(path, edition) for path in paths]  # a bad file is refused before any runs
    if jobs > 1:  # the longest go first, so that no core is left waiting for one at the end
        waiting.sort(key=_share_of_work, reverse=True)
    with drafting(folder) as draft:
        draft.protect(paths)
        for name in [FRONT_PAGE, *names.values(), *moved]:
            draft.require_free(name)
        done: dict[Path, Article] = {}
        # While this thread converts one notebook, the kernels go on with the others.
        with closing(run_all(waiting, jobs)) as finished:
            for job in finished:
                path, warn = job.path, partial(_warn, job.path)
                links = Links(path, aliases | names, draft, warn)
                kernels = Kernels(binder.get(path, ""), contents.link(path) if contents else "")
                done[path] = article_of(job.notebook, path, names[path], kernels, links, warn)
                if contents:
                    contents.add_linked(path, sorted(links.files), warn)
        uses_us = any(article.scenes for article in done.values()) or any(
            "swimwidgets" in cell.source for job in waiting for cell in job.notebook.cells
        )
        package = _add_files(draft, done, own_wheel(edition.package_data) if uses_us else None)
        if contents:
            add_live_site(draft, contents.sources, preload=uses_us)
        pages = site_pages({path: done[path] for path in paths}, title, edition.cover, package)
        pages |= {old: render("redirect", target=page) for old, page in moved.items()}
        if any(b'src="mathjax/' in page for page in pages.values()):
            for name, source in mathjax_files().items():
                draft.add(name, source)
        for name, page in pages.items():
            draft.add(name, page)
            if len(page) > MAX_PAGE_BYTES:
                size = f"it is {len(page) / 1e6:.0f} MB, and will be slow to load."
                _warn(folder / name, f"{size} Give its sliders fewer stops, or split the notebook.")
    _report(draft)
    if binder and package and paths[0] not in edition.originals:
        say_what_is_lacking(paths[0], folder / package)


def _job(path: Path, edition: Edition) -> Job:
    notebook = read(path)
    edition.prepare(notebook, path)
    candidates = [cell for cell in thumbnail_cells(notebook) if cell.cell_type == "code"]
    tagged = [cell for cell in candidates if "thumbnail" in tags_of(cell)]
    environment = web_kernel.environment(
        [cell.source for cell in tagged or candidates],
        {cell.source: vary for cell in notebook.cells if (vary := settings_of(cell).get("vary"))},
        fresh=settings_of(notebook).get("saved_work") is False,
    )
    return Job(path, notebook, environment, web_kernel.ARGUMENTS)


def _share_of_work(job: Job) -> int:
    """A guess, from the number of its cells and of their stops."""
    code = [cell.source for cell in job.notebook.cells if cell.cell_type == "code"]
    return sum(1 + 2 * source.partition(".vary(")[2].count(",") for source in code)


def _add_files(draft: Draft, articles: Mapping[Path, Article], package: Wheel | None) -> str:
    """Add what the pages need besides their notebooks' files. Returns the name of the wheel."""
    for path, article in articles.items():
        content = base64.b64encode(path.read_bytes()).decode()
        script = render("download", name=path.name, content=content)
        draft.add(f"{unquote(article.download)}.js", script)
    if package:
        draft.add(*package)
    return package[0] if package else ""


def _report(draft: Draft) -> None:
    """What became of the earlier site. Its pages come first, and our scripts are not named."""
    if draft.kept:
        print(f"No longer part of the site, but kept for your edits: {', '.join(draft.kept)}.")
    ours = re.compile(r"mathjax/|live/|.*\.ipynb\.js$")
    named = [name for name in draft.removed if not ours.match(name)]
    if "live/index.html" in draft.removed:
        named.append("live/ (to keep it, export with --live)")
    if named:
        named.sort(key=lambda name: not name.endswith(".html"))
        print(f"Removed from the earlier site: {', '.join(named)}.")


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _warn(path: Path, problem: str) -> None:
    print(f"Warning: in {path}, {problem}", file=sys.stderr, flush=True)
