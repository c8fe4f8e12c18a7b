// The look of every PDF. The back end passes all text in as strings, never as markup.

#set text(font: "Libertinus Serif", size: 11pt, lang: "en", region: "gb")
#set par(spacing: 0.9em)
#show heading.where(level: 1): set text(size: 12.5pt, weight: "semibold", fill: rgb("#1f4e79"))
#show heading.where(level: 2): set text(size: 11pt, weight: "semibold")
#show heading: set block(above: 1.3em, below: 0.7em)
#set list(spacing: 0.85em)
// A line may break at either edge of a box, so it holds the whole number and the whole unit.
#show regex("\\S*\\p{N} (mm|cm|m|ft|in|[kM]?N|kip|lb|[kMG]Pa|[kp]s[if]|rad|/?°[CF])\\b\\S*"): box
#set math.mat(row-gap: 0.5em, column-gap: 0.9em)

#let words(body) = box(text(font: "Libertinus Serif", body.replace(" ", "\u{a0}")))

#let opening(title, subtitle) = block(below: 1.2em, {
  text(size: 17pt, weight: "semibold", title)
  if subtitle != "" { linebreak(); text(fill: luma(70), subtitle) }
})

#let fitted(body, width) = {
  let natural = measure(body).width
  if natural <= width { body } else { box(scale(width / natural * 100%, reflow: true, body)) }
}

// Each side of an equals sign is a list of pieces, and stays on one line if it can.
#let working(..sides) = pad(left: 1.5em, layout(room => {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let sides = sides.pos().map(side => side.map(box))
  let first = measure(sides.first().join()).width
  let indent = if first < room.width / 4 { first } else { 20pt }
  let width = room.width - indent
  par(hanging-indent: indent, leading: 0.7em, sides.enumerate().map(((index, side)) => {
    if measure(side.join()).width <= width { box(side.join()) }
    else {
      side.map(piece => fitted(piece, width)).join(sym.zws)
      // Further working would be lost at the end of a broken side.
      if index < sides.len() - 2 { linebreak() }
    }
  }).join(sym.zws))
}))

#let tall(body) = box(text(top-edge: "bounds", bottom-edge: "bounds", body))

#let tabulated(caption, aligns, rules, ..rows) = block(spacing: 1.3em, layout(room => {
  let rows = rows.pos()
  let body(size) = text(size: size, number-width: "tabular", table(
    columns: aligns.len(),
    align: (x, y) => aligns.at(x) + if y == 0 { bottom } else { horizon },
    inset: (x: 0.55em, y: 0.42em),
    stroke: (x, y) => if y == 1 or y in rules { (top: 0.4pt) },
    table.header(table.hline(stroke: 0.8pt), ..rows.first()),
    ..rows.slice(1).flatten(),
    table.hline(stroke: 0.8pt),
  ))
  show math.equation: box
  // Type shrinks to fit a wide table; only one of words is left to wrap.
  let shrink = calc.min(1, 0.98 * room.width / measure(body(10pt)).width)
  let wordy = aligns.filter(side => side == right).len() == 0
  let size = 10pt * if wordy { calc.max(shrink, 0.85) } else { shrink }
  block(width: 100%, breakable: measure(body(size), width: room.width).height > 400pt, align(center, {
    if caption != [] { block(sticky: true, below: 0.6em, text(size: 10pt, caption)) }
    body(size)
  }))
}))

#let drawing(svg, ems, description, caption) = block(width: 100%, breakable: false, below: 1.3em, layout(room => {
  let picture(width) = image(bytes(svg), format: "svg", width: width, alt: description)
  let width = calc.min(room.width, ems * 9pt)
  let height = measure(picture(width)).height
  align(center, {
    // A tall figure gives up a fifth of its size before it takes more than a third of a page.
    picture(width * calc.min(1, calc.max(240pt / height, 0.8), 330pt / height))
    if caption != [] { block(above: 0.4em, text(size: 10pt, caption)) }
  })
}))

#let beside(..items) = block(below: 1.3em, layout(room => {
  let body = grid(columns: (1fr, 1fr), column-gutter: 1em, row-gutter: 1.3em, ..items)
  block(breakable: measure(body, width: room.width).height > 450pt, body)
}))

// Options that have only a name run on in one paragraph.
#let options(ticked, ..named) = block(breakable: named.pos().len() > 12, pad(left: 1.5em, {
  let tick = if ticked { box(rect(width: 0.75em, height: 0.75em, stroke: 0.5pt), baseline: 0.05em); h(0.4em) }
  let name(pair) = box(tick + text(weight: "semibold", pair.first()))
  if named.pos().all(pair => pair.last() == []) {
    par(leading: 0.9em, named.pos().map(name).join(h(1.4em, weak: true) + " "))
  } else {
    grid(columns: 2, gutter: 0.8em, ..named.pos().map(pair => (name(pair), pair.last())).flatten())
  }
}))

#let axes(svg, description) = pad(left: 1.5em, rect(
  width: 100%, stroke: 0.5pt, image(bytes(svg), format: "svg", width: 100%, alt: description),
))

#let blank(label, unit, lines) = pad(left: 1.5em, grid(
  columns: (auto, if lines > 1 { 1fr } else { 11em }, auto),
  gutter: 0.5em,
  align: horizon,
  label, rect(width: 100%, height: 2em * lines, stroke: 0.5pt), unit,
))

