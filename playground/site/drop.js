// Files that the visitor drops or chooses.

const [box, chooser] = [document.getElementById("drop"), document.getElementById("file")];
let receive = () => {};

// acceptDrops takes files anywhere in a window. The browser would otherwise open them in the page's place.
export function acceptDrops(target) {
  for (const type of ["dragenter", "dragover", "dragleave", "drop"]) {
    target.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      box.classList.toggle("over", type === "dragenter" || type === "dragover");
      // The frame's own files could not be read any more once it has been replaced.
      if (type === "drop") receive([...event.dataTransfer.files].map((file) => new File([file], file.name)));
    });
  }
}

export function onFiles(listener) {
  receive = listener;
  acceptDrops(window);
  const takeChosen = () => {
    if (chooser.files.length > 0) receive([...chooser.files]);
    chooser.value = ""; // The same file can be chosen again.
  };
  chooser.addEventListener("change", takeChosen);
  takeChosen(); // One may have been chosen before this script had loaded.
}
