// Sorts and filters the class page, which is complete without it. It reads text and never writes markup.
"use strict";

// Set before the body is parsed, so that the rows past the cap of a long table are never laid out.
document.documentElement.classList.add("scripted");

document.addEventListener("DOMContentLoaded", () => {
  const ROW_CAP = 500; // As in the style sheet.
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const form = document.getElementById("filters");
  const table = document.querySelector("table.scores");
  const allRows = document.getElementById("all-rows");
  const headings = all("thead th", table);
  const collator = new Intl.Collator(undefined, { numeric: true });
  const statuses = all("option", form.elements.status).map((option) => option.value);

  const letters = { ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe", þ: "th" };

  /** @type {(text: string) => string} Without case, accents and punctuation. */
  const plain = (text) =>
    text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "").replace(/[^\p{L}\p{N}]/gu, " ").replace(/./gu, (c) => letters[c] ?? c);

  const students = all("tbody tr", table).map((row) => ({
    row,
    name: row.cells[0].firstChild.textContent,
    searched: plain(all("a, small", row.cells[0]).map((part) => part.textContent).join(" ")),
    answers: all("td a", row),
  }));
  let order = students;

  function filter() {
    const words = plain(form.elements.student.value).split(/\s+/).filter(Boolean);
    const [problem, status] = [form.elements.problem.value, form.elements.status.value];
    const isNamed = (student) => words.every((word) => student.searched.includes(word));
    const allows = (list, wanted) => !wanted || list === undefined || list.split(" ").includes(wanted);
    const isActive = Boolean(words.length || problem || status);

    for (const part of all("section[data-problem], nav [data-problem]")) {
      part.hidden = !allows(part.dataset.problem, problem);
    }
    for (const item of all(".entries > li, .mistake")) {
      const named = !words.length || all("[data-row]", item).some((link) => isNamed(students[link.dataset.row]));
      item.hidden = !(named && allows(item.dataset.problem, problem) && allows(item.dataset.status, status));
    }
    for (const fold of all(".fold")) {
      const left = all(".entries > li:not([hidden]), .mistake:not([hidden])", fold).length;
      fold.querySelector("summary span").textContent = left;
      fold.hidden = left === 0;
      fold.open = isActive && left <= 50;
    }

    const hasStatus = ({ answers }) =>
      !status || (problem ? [answers[problem]] : answers).some((answer) => answer.classList.contains(status));
    const shown = order.filter((student) => isNamed(student) && hasStatus(student));
    const rows = document.createDocumentFragment();
    table.tBodies[0].replaceChildren();
    shown.forEach((student) => rows.append(student.row));
    table.tBodies[0].append(rows);
    for (const row of table.rows) {
      [...row.cells].slice(1, -1).forEach((cell, place) => (cell.hidden = !allows(String(place), problem)));
    }
    form.classList.toggle("active", isActive);
    form.elements.matches.value = isActive ? `${shown.length} of ${students.length} students` : "";
    offerAllRows(shown.length);
    document.getElementById("found").replaceChildren(...(words.length ? shown.slice(0, 8) : []).map(({ row }) => {
      const item = document.createElement("li");
      item.append(row.cells[0].firstChild.cloneNode(true), ` ${row.lastElementChild.textContent}`);
      return item;
    }));
    history.replaceState(isActive ? Object.fromEntries(new FormData(form)) : null, "");
  }

  /** @param {number} count */
  function offerAllRows(count) {
    allRows.hidden = count <= ROW_CAP || !table.classList.contains("capped");
    allRows.textContent = `Showing ${ROW_CAP} rows. Show all ${count}`;
  }

  /** @param {number} column By name, or by score and then by status. */
  function sort(column) {
    const sign = headings[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    headings[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const keyed = students.map((student) => ({
      student,
      score: Number(student.row.cells[column].textContent.split(" ").pop()),
      status: statuses.indexOf(student.answers[column - 1]?.classList[0]),
    }));
    const byName = (a, b) => collator.compare(a.student.name, b.student.name);
    const byScore = (a, b) => a.score - b.score || b.status - a.status;
    order = keyed.sort((a, b) => sign * (column ? byScore : byName)(a, b)).map(({ student }) => student);
    filter();
  }

  headings.forEach((heading, column) => {
    const button = Object.assign(document.createElement("button"), { type: "button", onclick: () => sort(column) });
    button.append(heading.firstChild);
    heading.prepend(button);
  });
  for (const snippet of all(".snippet")) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
    button.onclick = async () => {
      // Where the clipboard is refused, the text is at least selected.
      getSelection().selectAllChildren(snippet);
      await navigator.clipboard.writeText(snippet.textContent);
      button.textContent = "Copied";
    };
    button.onblur = () => (button.textContent = "Copy");
    snippet.previousElementSibling.append(button);
  }
  allRows.onclick = () => {
    table.classList.remove("capped");
    allRows.hidden = true;
    table.tBodies[0].rows[ROW_CAP].querySelector("a").focus();
  };
  form.oninput = filter;
  form.onsubmit = (event) => event.preventDefault();
  // The fields are emptied only after the event.
  form.onreset = () => setTimeout(filter);
  offerAllRows(students.length);
  // Back from a student's page finds the filter as it was left.
  if (history.state) {
    Object.entries(history.state).forEach(([name, value]) => (form.elements[name].value = value));
    filter();
  }
  window.onhashchange = filter;
});
