// Comforts. Every page works without them.

const REFRESH_MS = 1500;

/** Reloads the list of exchanges in place, and keeps the keyboard's position in it. */
function keepLive(label) {
  const results = document.querySelector('#results');
  const [toggle, status] = label.children;
  const refresh = async () => {
    const response = await fetch(location.origin + location.pathname + location.search);
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html').querySelector('#results');
    if (fresh.isEqualNode(results)) return;
    const focused = results.contains(document.activeElement) ? document.activeElement : undefined;
    const rowOf = (link) => link.closest('tr')?.querySelector('a').href;
    results.replaceChildren(...fresh.childNodes);
    const links = focused ? [...results.querySelectorAll('a')] : [];
    links.find((link) => link.href === focused.href && rowOf(link) === rowOf(focused))?.focus({ preventScroll: true });
  };
  const tick = async () => {
    try {
      if (toggle.checked && !document.hidden) await refresh();
      status.textContent = 'Live';
    } catch {
      status.textContent = 'Live: the simulator does not answer';
    }
    setTimeout(tick, REFRESH_MS);
  };
  label.hidden = false;
  setTimeout(tick, REFRESH_MS);
}

/** `data-when="kind a b"` shows an element only while its form's field `kind` is `a` or `b`. */
function showWhenChosen(element) {
  const [name, ...values] = element.dataset.when.split(' ');
  const control = element.closest('form').elements[name];
  const update = () => {
    element.hidden = !values.includes(control.value);
    element.toggleAttribute('disabled', element.hidden);
    if (element.hidden && element.selected) element.closest('select').selectedIndex = 0;
  };
  control.addEventListener('change', update);
  update();
}

/** Lets a rendered document scroll with the page instead of in a box. */
function fitToContent(frame) {
  const watch = () => {
    const body = frame.contentDocument?.URL === frame.src && frame.contentDocument.body;
    if (!body) return;
    new ResizeObserver(() => {
      frame.style.height = `${body.offsetHeight + 4}px`;
    }).observe(body);
  };
  frame.addEventListener('load', watch);
  watch();
}

function offerPrinting(button) {
  button.hidden = false;
  button.addEventListener('click', () => print());
}

document.querySelectorAll('.print').forEach(offerPrinting);
document.querySelectorAll('.live').forEach(keepLive);
document.querySelectorAll('[data-when]').forEach(showWhenChosen);
document.querySelectorAll('iframe').forEach(fitToContent);

/** The clipboard is there only on loopback and over https; elsewhere the text is shown, selected. */
function offerCopy(button) {
  const source = document.getElementById(button.dataset.copy);
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(source.textContent);
      button.textContent = 'Copied';
    } catch {
      source.closest('details').open = true;
      getSelection().selectAllChildren(source);
    }
  });
  button.hidden = false;
}

document.querySelectorAll('[data-copy]').forEach(offerCopy);
