// Sets up an account that signs with the card, writes a message and queues it in the outbox.
const { MailServices } = ChromeUtils.importESModule("resource:///modules/MailServices.sys.mjs");
const make = (contract, type) => Cc[contract].createInstance(type);

const database = Cc["@mozilla.org/security/x509certdb;1"].getService(Ci.nsIX509CertDB);
const certificate = (await database.getCerts()).find((one) => one.commonName.endsWith("(Signature)"));

const identity = MailServices.accounts.createIdentity();
identity.email = "specimen@example.invalid";
identity.setUnicharAttribute("signing_cert_name", certificate.displayName);
identity.setCharAttribute("signing_cert_dbkey", certificate.dbKey);
const account = MailServices.accounts.createLocalMailAccount();
account.addIdentity(identity);

const fields = make("@mozilla.org/messengercompose/composefields;1", Ci.nsIMsgCompFields);
fields.to = "someone@example.invalid";
fields.subject = "Signed";
fields.body = "I agree.";
fields.composeSecure = make("@mozilla.org/messengercompose/composesecure;1", Ci.nsIMsgComposeSecure);
fields.composeSecure.signMessage = true;

const params = make("@mozilla.org/messengercompose/composeparams;1", Ci.nsIMsgComposeParams);
params.composeFields = fields;
params.identity = identity;
params.format = Ci.nsIMsgCompFormat.PlainText;
await MailServices.compose
  .initCompose(params)
  .sendMsg(Ci.nsIMsgCompDeliverMode.Later, identity, account.key, null, null);
