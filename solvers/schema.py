"""The shape of a structure file. Each description ends the sentence "this key should be ..."."""

from typing import Annotated, Literal, Required

from pydantic import ConfigDict, Field, Strict, with_config
from typing_extensions import TypedDict

MOST_MEMBERS = 500
MOST_AXLES = 50

Number = Annotated[float, Strict()]
Text = Annotated[str, Strict()]
Amount = Number | Text  # a number in the file's units, or text that carries its own
Flag = Annotated[bool, Strict(), Field(description="true or false")]
Length = Annotated[Amount, Field(description='a length, such as 6 or "18 ft"')]
Force = Annotated[Amount, Field(description='a force, such as -40 or "-1500 lb"')]
Intensity = Annotated[Amount, Field(description='a force per length, such as 2 or "2 kN/m"')]
Hold = Annotated[Amount, Field(description='"fixed", "free", or the stiffness of a spring')]
Degrees = Annotated[Amount, Field(description="a number of degrees")]
NodeNames = Annotated[list[Text], Field(description='a list of nodes, such as ["A", "B"]')]
closed = with_config(ConfigDict(extra="forbid"))


@closed
class UnitsEntry(TypedDict, total=False):
    force: Annotated[Text, Field(description='a unit of force, such as "kN" or "kip"')]
    length: Annotated[Text, Field(description='a unit of length, such as "m" or "ft"')]
    temperature: Annotated[Text, Field(description='"degC" or "degF"')]


@closed
class CurveEntry(TypedDict):
    shape: Annotated[Literal["parabola", "circle"], Field(description='"parabola" or "circle"')]
    rise: Length


@closed
class MemberEntry(TypedDict, total=False):
    ends: Required[
        Annotated[
            list[Text],
            Field(min_length=2, max_length=2, description='two nodes, such as ["A", "B"]'),
        ]
    ]
    kind: Annotated[Literal["beam", "bar"], Field(description='"beam" or "bar"')]
    E: Annotated[Amount, Field(description='a modulus, such as "200 GPa"')]
    I: Annotated[Amount, Field(description='a second moment, such as "120e6 mm^4", or "rigid"')]
    A: Annotated[Amount, Field(description='an area, such as "1300 mm^2"')]
    hinges: NodeNames
    curve: Annotated[
        CurveEntry, Field(description='a table such as { shape = "parabola", rise = 5 }')
    ]
    I_varies: Annotated[Literal["secant"], Field(description='"secant"')]
    alpha: Annotated[Amount, Field(description="the expansion per degree, such as 1.2e-5")]
    depth: Length


@closed
class SupportEntry(TypedDict, total=False):
    x: Hold
    y: Hold
    rz: Hold
    angle: Degrees


@closed
class SettleEntry(TypedDict, total=False):
    x: Length
    y: Length
    rz: Annotated[Amount, Field(description="a rotation in radians")]


# Declared by a call, since "from" cannot be the field of a class.
LoadEntry = TypedDict(
    "LoadEntry",
    {
        "node": Annotated[Text, Field(description="the name of a node")],
        "member": Annotated[Text, Field(description="the name of a member")],
        "at": Length,
        "fx": Force,
        "fy": Force,
        "m": Annotated[Amount, Field(description='a couple, such as 50 or "50 kN*m"')],
        "w": Annotated[
            Amount | Annotated[list[Amount], Field(min_length=2, max_length=2)],
            Field(description="a force per length, or two as [start, end]"),
        ],
        "from": Length,
        "to": Length,
        "direction": Annotated[
            Literal["x", "y", "normal"], Field(description='"y", "x" or "normal"')
        ],
        "per": Annotated[
            Literal["length", "projection"], Field(description='"length" or "projection"')
        ],
        "settle": Annotated[SettleEntry, Field(description='a table such as { y = "-40 mm" }')],
        "misfit": Length,
        "temperature": Degrees,
        "gradient": Degrees,
    },
    total=False,
)
closed(LoadEntry)


@closed
class DeckEntry(TypedDict, total=False):
    nodes: Required[NodeNames]
    indirect: Flag


@closed
class TrainEntry(TypedDict, total=False):
    loads: Required[Annotated[list[Amount], Field(description="a list of axle loads")]]
    gaps: Annotated[list[Amount], Field(description="a list of the distances between axles")]
    reversible: Flag


@closed
class LiveEntry(TypedDict, total=False):
    w: Intensity
    P: Force


@closed
class StructureFile(TypedDict, total=False):
    title: Annotated[Text, Field(description="text")]
    units: Annotated[
        UnitsEntry, Field(description='a table such as { force = "kN", length = "m" }')
    ]
    nodes: Required[
        Annotated[
            dict[str, Annotated[list[Amount], Field(min_length=2, max_length=2)]],
            Field(description="an [x, y] for each node, as in nodes = { A = [0, 0], B = [6, 0] }"),
        ]
    ]
    members: Required[
        Annotated[
            dict[str, MemberEntry],
            Field(description='a table for each member, as in members.AB = { ends = ["A", "B"] }'),
        ]
    ]
    supports: Annotated[
        dict[str, Literal["fixed", "pin", "roller"] | SupportEntry],
        Field(
            description='"fixed", "pin", "roller" or a table such as { x = "fixed", y = 25 }, '
            "for each supported node"
        ),
    ]
    loads: Annotated[
        list[LoadEntry],
        Field(description='a list of tables, such as [{ node = "B", fy = -10 }]'),
    ]
    redundants: Annotated[list[Text], Field(description='a list such as ["Ry(B)"]')]
    ask: Annotated[list[Text], Field(description='a list such as ["Ry(B)", "M(AB, 3)"]')]
    deck: Annotated[DeckEntry, Field(description='a table such as { nodes = ["A", "B"] }')]
    train: Annotated[
        TrainEntry, Field(description="a table such as { loads = [8, 6], gaps = [3] }")
    ]
    live: Annotated[LiveEntry, Field(description="a table such as { w = 2, P = 4 }")]
