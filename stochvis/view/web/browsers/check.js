// An old browser gets a sentence in place of a blank page. This is no module, and it uses only syntax that Safari 10 knows.

function sayTooOld() {
  const sentence = document.createElement("p");
  sentence.setAttribute("role", "alert");
  sentence.lang = "en";
  sentence.style.cssText = "max-width: 32em; margin: 2em auto; padding: 0 1em; font: 18px/1.4 sans-serif";
  sentence.textContent =
    "This browser is too old for stochvis, which needs Safari 16.4 (iOS 16.4), Chrome 112 or Firefox 121, or later.";
  document.body.textContent = "";
  document.body.appendChild(sentence);
}

// Safari gained the first together with the lookbehind in regular expressions, without which no page of ours parses.
if (!window.CompressionStream || !Array.prototype.with) addEventListener("DOMContentLoaded", sayTooOld);
