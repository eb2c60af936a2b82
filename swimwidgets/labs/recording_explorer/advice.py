"""The reader's advice, in the words of this widget's controls."""

from ..advice import reworded

_MORE = 'under "More"'
_UNIT = f'"Unit of the angles" ({_MORE})'

_REWORDINGS = {
    r'give unit="deg"': f'set {_UNIT} to "degrees"',
    r'links, angles="tangent"': 'links, set "Columns are" to "tangent angles"',
    r'Try angles="tangent"': f'Try "tangent angles" in "Columns are", {_MORE}',
    r"give a pair of tables \(x, y\)": "upload the tables of x and of y",
    r"unit is '\w+', but": "A unit is chosen, but",
    r"Leave unit out": f'Set {_UNIT} to "as in the file"',
    r"Angles need a unit": f"If these are angles, choose the {_UNIT}",
    r"Choose one, such as animal=.*": f'Choose one in "Animal", {_MORE}.',
    r"Name those along the midline, .*": f'Choose those along the midline in "Points", {_MORE}.',
    r"points must name three points or more.*": f'Tick three "Points" or more, {_MORE}.',
    r"name the right ones with points=": "remove or reorder them in the file",
    r"together: read_recording.*?\)\)": 'together, with "Upload"',
    r", for example with read_recording\(array\.T\)": ", and upload it again",
    r" and give frame_rate": "",
    r"load them yourself, and pass .*?; or name": "name",
    r"Load it with json\.load, .*": "Save the angles or the points as CSV.",
    r" Use Stroke\.load\.": " Save the stroke as CSV.",
    r"read only x and y": "upload only x and y",
    r' Use laps="best" .*| Try (another|a smaller) max_angle.*': "",
}


def for_the_widget(text: str) -> str:
    """A message or a note, with its advice reworded."""
    return reworded(text, _REWORDINGS)


def names_a_menu(text: str) -> bool:
    """Whether a reworded refusal can be answered in the widget."""
    return _MORE in text
