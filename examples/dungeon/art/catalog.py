"""Sorts the art into tilesets, and says what each tile does to light."""
from . import dressing, fire, fittings, floors, furniture, hud, people, plan, walls
from .palette import Ramp
from .surface import Surface
from .tiled import Property, Tileset

# A mask. Lights that have only its second bit keep figures readable when they are lit from behind.
FIGURE = 3


def _use(sheet: Tileset, used_tile: int, use: str, undo: str = "") -> dict[str, Property]:
    """The game's own properties, for a thing that the player can use: see things.h."""
    properties: dict[str, Property] = {"use": use, "tileset": sheet.name, "used_tile": used_tile}
    return properties | ({"undo": undo} if undo else {})


def _floors() -> Tileset:
    sheet = Tileset("floors", 32, 32, 27)
    for make in (floors.flagstones, floors.slabs, floors.cobbles, floors.boards, floors.marble, floors.earth):
        sheet.add(make.__name__, make())
    return sheet


def _walls() -> list[Tileset]:
    stone, shade = Tileset("walls", 32, 32, 12), Tileset("shade", 32, 32, 8, flat=True)
    stone.cut("walls", walls.draw(plan.SOLID), "wall", face=walls.FACE)
    shade.cut("shade", walls.shade(plan.SOLID))
    return [stone, shade]


def _dressing() -> Tileset:
    sheet = Tileset("dressing", 32, 32, 12)
    for make in (dressing.mosaic, dressing.runes, dressing.sill, dressing.straw,
                 fittings.niche, fittings.chains, fittings.cobweb):
        sheet.add(make.__name__, make())
    sheet.add("carpet", dressing.carpet(96))
    sheet.add("rug", dressing.carpet(64))
    sheet.add("red banner", fittings.banner(Ramp.RED))
    sheet.add("blue banner", fittings.banner(Ramp.BLUE))
    for vary in (dressing.moss, fittings.ivy, dressing.puddle, dressing.coins, dressing.rubble,
                 dressing.bones):
        for seed in range(2):
            sheet.add(f"{vary.__name__} {seed}", vary(seed))
    return sheet


def _doors() -> Tileset:
    sheet = Tileset("doors", 64, 64, 6)
    # Upright, so that the arch is still lit as a face when its wall is open.
    wall: dict[str, Property] = {"face": walls.FACE, "upright": True}
    sheet.add("door", fittings.door(True), "wall", **wall, **_use(sheet, 1, "open", "shut"))
    sheet.add("open door", fittings.door(False), "wall", open=True, **wall, **_use(sheet, 0, "shut", "open"))
    sheet.add("cracked wall", fittings.cracked(True), "wall", face=walls.FACE, **_use(sheet, 3, "break"))
    sheet.add("broken wall", fittings.cracked(False))
    sheet.add("portcullis", fittings.portcullis(), upright=True, mask=2)
    sheet.add("stairs", fittings.stairs())
    return sheet


def _fires() -> Tileset:
    """A row for each fire: its frames, and last the cold one."""
    sheet = Tileset("fires", 32, 64, fire.FRAMES + 1)
    flame: dict[str, Property] = {"color": "#ff9830", "flicker": 0.25, "size": 4}
    kinds: list[tuple[str, list[Surface], dict[str, Property]]] = [
        ("torch", [fire.torch(k) for k in fire.STATES],
         {**flame, "radius": 115, "height": 42, "intensity": 1.15}),
        ("brazier", [fire.brazier(k) for k in fire.STATES],
         {**flame, "radius": 235, "height": 40, "intensity": 0.95, "falloff": "linear", "offset_y": 24}),
        ("ghost fire", [fire.brazier(k, Ramp.ICE) for k in fire.STATES],
         {**flame, "color": "#28d0e0", "radius": 165, "height": 40, "intensity": 1, "falloff": "linear",
          "offset_y": 24}),
    ]
    for name, pictures, light in kinds:
        ids = [sheet.add(f"{name} {k}" if k else name, picture) for k, picture in enumerate(pictures)]
        sheet.note(ids[0], "light", light | _use(sheet, ids[-1], "put out", "light"))
        sheet.animate(ids[0], ids[:-1], 90)
    return sheet


def _small_props() -> Tileset:
    sheet = Tileset("small_props", 32, 32, 8)
    ids = [sheet.add(f"candles {k}" if k else "candles", fire.candles(k)) for k in range(fire.FRAMES)]
    sheet.note(ids[0], "light", {"color": "#ffa030", "intensity": 0.8, "radius": 76, "height": 22,
                                 "flicker": 0.3,
                                 "offset_y": 8})
    sheet.animate(ids[0], ids, 120)
    for seed in range(2):
        sheet.shape(sheet.add(f"crate {seed}", furniture.crate(seed), "wall", height=16, face=12), 1, 0, 30,
                    32)
        sheet.add(f"mushrooms {seed}", furniture.mushrooms(seed), "light", color="#40e8b0", radius=64,
                  height=16, intensity=0.7, offset_y=8)
    sheet.add("barrel", furniture.barrel(), "caster", upright=True, mask=FIGURE, height=24)
    sheet.add("urn", furniture.urn(), "caster", upright=True, mask=FIGURE, height=26)
    sheet.add("sacks", furniture.sacks(), "caster", upright=True, mask=FIGURE, height=24)
    return sheet


def _large_props() -> Tileset:
    sheet = Tileset("large_props", 64, 64, 4)
    sheet.add("treasure", furniture.chest(True), "light", color="#ffd070", radius=150, intensity=0.7,
              height=30, offset_y=40,
              **_use(sheet, 1, "steal"))
    sheet.add("empty chest", furniture.chest(False))
    for name, robbed in (("tomb", False), ("robbed tomb", True)):
        sheet.shape(sheet.add(name, furniture.tomb(robbed), "wall", height=18, face=14), 3, 28, 58, 36)
    sheet.add("table", furniture.table(), "caster", height=18, curve_a="18,18", curve_b="0,0,0,18,18,18,18",
              lower_a="0,13,13,13,13,13,13,0", lower_b="0,0,0,0,13,13,0")
    sheet.add("blue crystals", furniture.crystals(Ramp.ICE, 2), "light", color="#3898ff", radius=70,
              height=28,
              offset_y=24)
    for seed in range(2):
        sheet.add(f"crystals {seed}", furniture.crystals(Ramp.VIOLET, seed), "light", color="#b058ff",
                  radius=125, height=28, intensity=1.3, size=8, offset_y=24)
    return sheet


def _columns() -> Tileset:
    sheet = Tileset("columns", 32, 96, 3)
    for name, art in (("pillar", furniture.pillar()), ("statue", furniture.statue())):
        sheet.shape(sheet.add(name, art, "wall", upright=True, mask=FIGURE), 5, 76, 22, 12, ellipse=True)
    stump = sheet.add("broken pillar", furniture.pillar(True), "wall", upright=True, mask=FIGURE, height=26)
    sheet.shape(stump, 5, 76, 22, 12, ellipse=True)
    return sheet


def _people() -> Tileset:
    """A row for each: standing, which the walk is the animation of, and then its frames."""
    sheet = Tileset("people", people.SIZE, people.SIZE, people.FRAMES + 1)
    for make, milliseconds in ((people.fox, 85), (people.guard, 150)):
        still = sheet.add(make.__name__, make(None), smooth=True)
        frames = [sheet.add(f"{make.__name__} {k}", make(k)) for k in range(people.FRAMES)]
        sheet.animate(still, frames, milliseconds)
    return sheet


def _display() -> list[Tileset]:
    glyphs = hud.glyphs()
    font, icons = Tileset("font", 8, 10, 16, flat=True), Tileset("hud", 32, 32, 4, flat=True)
    for code in range(ord(" "), ord("Z") + 1):
        font.add(chr(code), hud.letter(glyphs.get(chr(code))))
    for level in range(hud.GEMS):
        icons.add(f"gem {level}", hud.gem(level))
    icons.add("bar", hud.bar(False))
    icons.add("full bar", hud.bar(True))
    icons.add("wary", hud.mark(glyphs["?"], Ramp.GOLD))
    icons.add("alarmed", hud.mark(glyphs["!"], Ramp.RED))
    icons.add("plate", hud.plate())
    return [font, icons]


def tilesets() -> list[Tileset]:
    return [_floors(), *_walls(), _dressing(), _doors(), _fires(), _small_props(), _large_props(), _columns(),
            _people(), *_display()]
