import DOMPurify from "dompurify";

/** Text structure only: nothing that runs, styles, submits, embeds or can pose as a control of the page. */
export const ALLOWED_TAGS = (
  "a b blockquote br caption code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd li mark ol p pre " +
  "s small span strong sub summary sup table tbody td tfoot th thead tr u ul"
).split(" ");

const ALLOWED_ATTRIBUTES =
  "align alt colspan data-figure data-language data-math data-unclosed href id name rowspan src start title".split(
    " ",
  );

/** Web and mail addresses, a notebook's attachments, and whatever has no scheme. */
const ALLOWED_ADDRESSES = /^(?:(?:https?|mailto|attachment):|[^a-z]|[a-z+.-]+(?:[^a-z+.:-]|$))/i;

/** The fragment belongs to an inert document, so its images are not fetched. */
export function sanitise(html: string): DocumentFragment {
  const fragment = DOMPurify.sanitize(html, {
    ALLOWED_TAGS,
    ALLOWED_ATTR: ALLOWED_ATTRIBUTES,
    ALLOWED_URI_REGEXP: ALLOWED_ADDRESSES,
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  });
  return fragment ?? document.createDocumentFragment();
}

export const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
