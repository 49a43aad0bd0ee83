// A text field with line numbers, and marks on its lines.

export class Editor {
  #field;
  #lines;
  #list;

  constructor(field, lines, list) {
    [this.#field, this.#lines, this.#list] = [field, lines, list];
    field.addEventListener("input", () => this.#number());
    field.addEventListener("scroll", () => (lines.style.transform = `translateY(${-field.scrollTop}px)`));
  }

  get text() {
    return this.#field.value;
  }

  set text(text) {
    this.#field.value = text;
    this.#field.scrollTo(0, 0);
    this.#number();
    this.mark([]);
  }

  mark(marks) {
    for (const line of this.#lines.querySelectorAll("[class]")) line.removeAttribute("class");
    this.#list.replaceChildren();
    for (const mark of marks) {
      this.#lines.children[mark.line - 1]?.classList.add(mark.kind);
      this.#addButton(mark.kind, (mark.line > 0 ? `Line ${mark.line}: ` : "") + mark.text, () => this.goTo(mark));
      if (mark.fix) this.#addButton("fix", mark.fix.label, () => this.#type(mark.fix.text));
    }
    this.setMarksOld(false);
  }

  // An old fix would bring an old text back, so old marks take no clicks.
  setMarksOld(old) {
    for (const element of [this.#lines, this.#list]) element.classList.toggle("old", old);
    for (const button of this.#list.querySelectorAll("button")) button.disabled = old;
  }

  goTo({ line, column }) {
    const lines = this.text.split("\n");
    const above = lines.slice(0, Math.max(line - 1, 0));
    // Columns count characters, and the field counts UTF-16 units.
    const before = [...(lines[above.length] ?? "")].slice(0, Math.max(column - 1, 0)).join("");
    const offset = above.reduce((sum, text) => sum + text.length + 1, before.length);
    this.#field.focus();
    this.#field.setSelectionRange(offset, offset);
    this.#field.scrollTop = (this.#lines.children[above.length]?.offsetTop ?? 0) - this.#field.clientHeight / 2;
  }

  #addButton(className, textContent, onclick) {
    const button = Object.assign(document.createElement("button"), { className, textContent, onclick });
    this.#list.appendChild(document.createElement("li")).append(button);
  }

  // type replaces the text as the visitor would. Only this command can be undone.
  #type(text) {
    this.#field.focus();
    this.#field.select();
    document.execCommand("insertText", false, text);
  }

  #number() {
    const wanted = this.text.split("\n").length;
    let count = this.#lines.childElementCount;
    for (; count > wanted; count--) this.#lines.lastChild.remove();
    while (count < wanted) this.#lines.appendChild(document.createElement("div")).textContent = ++count;
  }
}
