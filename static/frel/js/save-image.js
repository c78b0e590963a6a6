// Saves a chart or a drawing as SVG or PNG, as it is shown and with its title and key, all in the browser.
"use strict";

(() => {
  const PNG_SCALE = 2;
  const LEAST_CHART_WIDTH = 900;
  const [MARGIN, TITLE_HEIGHT, KEY_LINE, DOT] = [12, 36, 18, 14];
  const [TITLE_SIZE, KEY_SIZE] = [15, 12];

  function element(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  async function chartSvg(plot) {
    // Charts are drawn one after another, so a quick click can come first.
    while (!("drawn" in plot.dataset)) await new Promise(requestAnimationFrame);
    // Measured on the page, since Plotly drops the layout's height when the window is resized.
    const size = { width: Math.max(plot.clientWidth, LEAST_CHART_WIDTH), height: plot.clientHeight };
    const figure = { data: plot.data, layout: plot.layout };
    const markup = await Plotly.toImage(figure, { format: "svg", imageDataOnly: true, ...size });
    return new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
  }

  // Plotly's own title would share its margin with the legend.
  function addCaptions(svg, figure) {
    const { fontFamily, color } = getComputedStyle(figure);
    const ruler = document.createElement("canvas").getContext("2d");
    const widthOf = (words, size) => Object.assign(ruler, { font: `${size}px ${fontFamily}` }).measureText(words).width;
    const text = (words, size, x, y) =>
      element("text", { x, y, fill: color, "font-size": size, "font-family": fontFamily }, words);
    const title = [...figure.querySelectorAll("h3, [aria-pressed=true]")].map((part) => part.textContent).join(": ");
    const width = Math.ceil(Math.max(svg.getAttribute("width"), widthOf(title, TITLE_SIZE) + 2 * MARGIN));
    const parts = [text(title, TITLE_SIZE, MARGIN, MARGIN + TITLE_SIZE)];
    let [x, y] = [Infinity, TITLE_HEIGHT + Number(svg.getAttribute("height"))];
    for (const entry of figure.querySelectorAll(".key > *")) {
      const fill = entry.querySelector(".dot")?.style.backgroundColor;
      const [indent, length] = [fill ? DOT : 0, widthOf(entry.textContent, KEY_SIZE)];
      if (x + indent + length > width - MARGIN) [x, y] = [MARGIN, y + KEY_LINE];
      if (fill) parts.push(element("circle", { cx: x + 5, cy: y - 4, r: 5, fill }));
      parts.push(text(entry.textContent, KEY_SIZE, x + indent, y));
      x += indent + length + MARGIN;
    }
    const height = Math.ceil(y + MARGIN);
    const picture = element("g", { transform: `translate(0 ${TITLE_HEIGHT})` }, ...svg.childNodes);
    svg.append(element("rect", { width, height, fill: "white" }), picture, ...parts);
    const size = { width, height, viewBox: `0 0 ${width} ${height}` };
    for (const [name, value] of Object.entries(size)) svg.setAttribute(name, value);
  }

  async function asPng(source) {
    const image = Object.assign(new Image(), { src: source });
    await image.decode();
    const canvas = document.createElement("canvas");
    [canvas.width, canvas.height] = [image.width * PNG_SCALE, image.height * PNG_SCALE];
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL("image/png");
  }

  document.addEventListener("click", async (event) => {
    const button = event.target.closest("[data-save]");
    if (!button) return;
    const [figure, format] = [button.closest("figure"), button.dataset.save];
    const plot = figure.querySelector(".plot");
    const svg = plot ? await chartSvg(plot) : figure.querySelector(".drawing svg").cloneNode(true);
    addCaptions(svg, figure);
    const source = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
    const href = format === "png" ? await asPng(source) : source;
    Object.assign(document.createElement("a"), { href, download: `${figure.id}.${format}` }).click();
  });
})();
