import { ApiSession } from "../../lib/index.ts";

/** Lists a topic's past messages in the page, and then each new one. */
window.follow = async (params, id) => {
  const { session } = await ApiSession.default(params);
  const topic = await session.getLiveTopic({ id });
  const show = ({ text }) =>
    document.body.append(Object.assign(document.createElement("li"), { textContent: text }));
  const past = await topic.getMessages();
  past.forEach(show);
  await topic.watchMessages({ after: past.at(-1), pollIntervalMs: 20 }, show).ready;
  await topic.submitMessage("from the page");
};
