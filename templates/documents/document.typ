// Sets the data of app/exports/pdf.py. Strings are only ever shown, never evaluated.
#let data = json(bytes(sys.inputs.data))
#let colour(name) = if name == "" { none } else { rgb(data.colours.at(name)) }
#let accent = colour("accent")
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 10.5pt, lang: data.lang, fill: colour("ink"))
#set par(leading: 0.6em, spacing: 0.9em)

#let words(runs) = for (kind, value, below) in runs {
  if kind == "name" { emph(value) }
  else if kind == "sub" { sub(typographic: false, size: 0.7em, value) }
  else if kind == "sup" { super(typographic: false, size: 0.7em, value) }
  else if kind == "fraction" {
    set text(size: 0.85em, top-edge: "cap-height", bottom-edge: "baseline")
    box(baseline: 32%, inset: (x: 0.1em), grid(align: center, inset: (y: 0.14em), value, grid.hline(stroke: 0.4pt), below))
  } else { value }
}

#let shaped(body, shapes) = {
  if "overline" in shapes { body = overline(offset: -0.8em, body) }
  if "underline" in shapes { body = underline(stroke: 1.2pt + accent, offset: 0.22em, body) }
  if "dots" in shapes { body = underline(stroke: (paint: accent, thickness: 1.2pt, dash: "dotted"), offset: 0.3em, body) }
  body
}

#let ways = (east: (1, 0), west: (-1, 0), south: (0, 1), north: (0, -1))

#let ruled(cell, width, height) = box(width: width, height: height, {
  let (shapes, strokes, fill) = (cell.at("shapes", default: ()), cell.at("strokes", default: ()), cell.at("fill", default: "paper"))
  for (side, arriving) in strokes {
    let (x, y) = ways.at(side)
    let (tip, base) = ((width / 2 + x * width * 0.36, height / 2 + y * height * 0.36), (width / 2 + x * (width * 0.36 + 5pt), height / 2 + y * (height * 0.36 + 5pt)))
    place(top + left, line(start: (width / 2, height / 2), end: (width / 2 * (1 + x), height / 2 * (1 + y)), stroke: 1pt + accent))
    if arriving { place(top + left, polygon(fill: accent, tip, (base.at(0) + y * 2.2pt, base.at(1) + x * 2.2pt), (base.at(0) - y * 2.2pt, base.at(1) - x * 2.2pt))) }
  }
  let frame = if "box" in shapes or "circle" in shapes { 1pt + accent } else if "dashed" in shapes { (paint: accent, thickness: 0.6pt, dash: "dashed") }
  if "value" in cell or "signs" in cell or frame != none {
    place(center + horizon, box(
      inset: 2.5pt, stroke: frame, radius: if "circle" in shapes and "box" not in shapes { 7pt } else { 0pt }, fill: if strokes != () { colour(fill) },
      shaped(if "value" in cell { words(cell.value) } else if "signs" not in cell { hide[0] }, shapes) + text(fill: accent, cell.at("signs", default: "")),
    ))
  }
  if "apart" in cell { place(bottom + left, dx: 1.5pt, dy: -2pt, text(fill: accent, weight: "bold", cell.apart)) }
  for (corner, side) in cell.at("corners", default: ()).zip((left, right)) {
    place(top + side, pad(2pt, text(size: 7pt, fill: colour("quiet"), words(corner))))
  }
})

// A table costs Typst far more time and memory than its placed cells do, so all sizes come with the data.
#let sheet(shown) = {
  let edges(sizes, start) = sizes.fold((start,), (found, size) => found + (found.last() + size * 1pt,))
  let (xs, ys) = (edges(shown.columns, 0pt), edges(shown.heights, 13pt))
  let (first, count, span) = shown.inside
  let rules(rows, columns, pen) = place(top + left, curve(
    stroke: pen,
    ..rows.map(i => (curve.move((xs.at(1), ys.at(first + i))), curve.line((xs.at(span + 1), ys.at(first + i))))).flatten(),
    ..columns.map(j => (curve.move((xs.at(j + 1), ys.at(first))), curve.line((xs.at(j + 1), ys.at(first + count))))).flatten(),
  ))
  let cells(draw) = for (i, row) in shown.rows.enumerate() {
    for (j, cell) in row.enumerate() { draw(cell, xs.at(j), ys.at(i), xs.at(j + 1) - xs.at(j), ys.at(i + 1) - ys.at(i)) }
  }
  set par(leading: 0.3em)
  box(width: xs.last(), height: ys.last(), {
    place(top + center, text(size: 9pt, fill: colour("quiet"), words(shown.title)))
    cells((cell, x, y, width, height) => if "fill" in cell {
      place(top + left, dx: x, dy: y, rect(width: width, height: height, fill: colour(cell.fill)))
    })
    rules(range(count), range(span), 0.4pt + colour("rule"))
    rules((0, count, ..shown.rules.first()), (0, span, ..shown.rules.last()), 0.7pt)
    cells((cell, x, y, width, height) => if "shapes" in cell or "strokes" in cell or "corners" in cell or "apart" in cell {
      place(top + left, dx: x, dy: y, ruled(cell, width, height))
    } else if "value" in cell or "signs" in cell {
      let (signs, value) = (if "signs" in cell { text(fill: accent, cell.signs) }, words(cell.at("value", default: ())))
      let body = if "ruled" in cell { value + signs } else if signs == none { value } else { signs + " " + value }
      if "wraps" in cell { body = box(width: width - 4pt, text(size: 9pt, body)) }
      place(center + horizon, dx: x + (width - xs.last()) / 2, dy: y + (height - ys.last()) / 2, body)
    })
  })
}

#let drawing(figure) = {
  let unit = data.unit * 1pt
  let at(spot) = spot.map(x => x * unit)
  pad(10pt, box(width: (figure.width - 20) * 1pt, height: (figure.height - 20) * 1pt, for shape in figure.shapes {
    place(top + left, if "text" in shape {
      let (x, y) = at(shape.spot)
      let side = (start: (left, 0pt), middle: (center, -150pt), end: (right, -300pt)).at(shape.anchor)
      move(dx: x + side.at(1), dy: y - 6pt, box(width: 300pt, height: 12pt, align(side.at(0) + horizon, text(size: 8pt, fill: colour(shape.ink), shape.text))))
    } else {
      let paint = (fill: colour(shape.fill), stroke: if shape.line != "" { (paint: colour(shape.line), thickness: shape.width * unit, dash: if shape.dashed { "dashed" }) })
      if "radius" in shape {
        let (x, y) = at(shape.spot.map(x => x - shape.radius))
        move(dx: x, dy: y, circle(radius: shape.radius * unit, ..paint))
      } else {
        let (first, ..rest) = shape.spots.map(at)
        curve(..paint, curve.move(first), ..rest.map(curve.line), ..if shape.closed { (curve.close(mode: "straight"),) })
      }
    })
  }))
}

#let system(lines) = stack(spacing: 0.7em, text(size: 9pt, fill: colour("quiet"), words(lines.first())), ..lines.slice(1).map(words))

// What is too large for the page is set smaller.
#let shelf(parts) = {
  let width = parts.map(part => part.width + 10).sum() - 10
  let factor = calc.min(1, data.text-width / width, ..parts.map(part => data.text-height / part.height))
  let body = box(width: width * 1pt, grid(
    columns: parts.map(part => part.width * 1pt), column-gutter: 10pt,
    ..parts.map(part => if "rows" in part { sheet(part) } else { drawing(part) }),
  ))
  align(center, if factor < 1 { scale(factor * 100%, reflow: true, body) } else { body })
}

#if "figures" in data {
  set page(width: auto, height: auto, margin: 0pt)
  data.figures.map(drawing).join(pagebreak())
} else {
  set document(title: data.title)
  set page(paper: "a4", margin: 20mm, numbering: "1")
  block(text(size: 16pt, weight: "bold", data.title))
  block(text(size: 12pt, fill: accent, words(data.subtitle)))
  for page in data.pages {
    if page.heading != () { heading(level: 2, words(page.heading)) }
    if data.cut and page.heading == () { v(1.2em, weak: true); line(length: 100%, stroke: (paint: colour("rule"), thickness: 0.4pt, dash: "dashed")) }
    block(breakable: page.systems.any(lines => lines.len() > 20) or page.shelves.len() > 1 or page.working.len() > 30, width: 100%, above: 1.3em, {
      par(strong(words(page.lead)) + " " + words(page.text))
      for lines in page.systems { pad(left: 2em, system(lines)) }
      page.shelves.map(shelf).join()
      if page.working != () { par(leading: 0.9em, text(size: 9.5pt, page.working.map(words).join("; " + h(1em)))) }
      if page.legend != () {
        par(text(size: 8.5pt, fill: colour("quiet"), page.legend.map(((cell, meaning)) => box(
          box(baseline: 30%, stroke: 0.4pt + colour("rule"), fill: colour(cell.at("fill", default: "")), ruled(cell, 22pt, 16pt)) + " " + words(meaning),
        )).join(h(1.2em, weak: true) + " ")))
      }
    })
  }
}
