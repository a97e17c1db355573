// Types the PIN into each password dialog, as the user would, and notes what each one said.
const dialogs = (window.dialogs = []);
Services.obs.addObserver((dialog) => {
  dialogs.push(dialog.Dialog.args.text);
  dialog.document.getElementById("password1Textbox").value = "1234";
  dialog.setTimeout(() => dialog.document.getElementById("commonDialog").acceptDialog());
}, "common-dialog-loaded");
