// Runs before each page's own code, and reads on Streamlit's socket whether the server has answered every request.
//
// A run does not say which request began it, and requests that come close together share one. So a mark is sent just
// ahead of each request, and the server echoes it in order. A run that begins after the last echo and is not replaced
// answers everything. The mark turns "run on save" on and off, since the server may drop any other echo from its queue.
(() => {
  // Field numbers in Streamlit's protocol, which test_driving.py compares with the installed one.
  const BackMsg = { set_run_on_save: 6, rerun_script: 11 };
  const ClientState = { is_auto_rerun: 6 };
  const ForwardMsg = { new_session: 4, script_finished: 6, session_status_changed: 9 };
  const SessionStatus = { run_on_save: 1 };
  const FINISHED_EARLY_FOR_RERUN = 2;

  // A Protocol Buffers message whose fields are whole numbers or bytes.
  function fields(bytes) {
    const found = {};
    let at = 0;
    const whole = () => {
      let value = 0;
      for (let weight = 1; ; weight *= 128) {
        value += (bytes[at] & 127) * weight;
        if (!(bytes[at++] & 128)) return value;
      }
    };
    while (at < bytes.length) {
      const [tag, value] = [whole(), whole()];
      const isBytes = tag & 2;
      found[tag >> 3] = isBytes ? bytes.subarray(at, at + value) : value;
      if (isBytes) at += value;
    }
    return found;
  }

  let line = null;

  function listen(socket) {
    const state = { socket, marks: 0, marking: false, begun: false, answered: true };
    const hear = (event) => {
      const said = fields(new Uint8Array(event.data));
      const status = said[ForwardMsg.session_status_changed];
      if (status && Boolean(fields(status)[SessionStatus.run_on_save]) !== state.marking) {
        state.marking = !state.marking;
        if (!state.marking) state.marks--;
        event.stopImmediatePropagation(); // the page did not ask for it
      }
      if (said[ForwardMsg.new_session] && !state.marks) state.begun = true;
      const finished = said[ForwardMsg.script_finished] ?? FINISHED_EARLY_FOR_RERUN;
      if (state.begun && finished !== FINISHED_EARLY_FOR_RERUN) state.answered = true;
    };
    socket.addEventListener("message", hear);
    return state;
  }

  window.WebSocket = class extends WebSocket {
    constructor(...given) {
      super(...given);
      if (this.url.includes("/_stcore/")) line = listen(this);
    }

    send(data) {
      const request = line?.socket === this && fields(data)[BackMsg.rerun_script];
      // A job's panel asks by itself for as long as the job runs.
      if (request && !fields(request)[ClientState.is_auto_rerun]) {
        for (const on of [1, 0]) super.send(Uint8Array.of(BackMsg.set_run_on_save << 3, on));
        Object.assign(line, { marks: line.marks + 1, begun: false, answered: false });
      }
      super.send(data);
    }
  };

  window.answered = () => !line || line.answered || line.socket.readyState !== line.socket.OPEN;
})();
