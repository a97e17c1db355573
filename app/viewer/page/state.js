// The shape of the state, as belpic sends it. Its text is in the user's language already.

/**
 * @typedef {"card" | "sign" | "check" | "pin" | "settings"} Screen
 * @typedef {{ text: string, tone: "" | "ok" | "skipped" | "failed" }} Note
 * @typedef {[width: number, height: number]} PageSize
 * @typedef {{ left: number, top: number, width: number, height: number }} Area In fractions of a page.
 * @typedef {{ page: number, area: Area }} Place
 */

/**
 * @typedef {object} State
 * @property {number} version Higher is newer.
 * @property {string} language
 * @property {Screen} screen
 * @property {{ all: string[], chosen: string, otherCards: string }} readers
 * @property {{ name: string, arrived: number, count: number }[]} drops Files on their way in.
 * @property {(Card | NoCard) & CardSource} card
 * @property {Signing} sign
 * @property {{ checks: Check[], isMatching: boolean }} check
 * @property {Pin} pin
 * @property {Settings} settings
 * @property {Trust} trust
 * @property {Lasting} lasting
 */

/**
 * @typedef {object} Card
 * @property {"card"} stage
 * @property {string} title
 * @property {string} text
 * @property {string} html In which belpic has escaped all that came from the card.
 * @property {Certificate[]} certificates
 * @property {string} eid
 * @property {string} json
 * @property {string} photo In Base64.
 * @property {string} fileName
 * @property {boolean} mayAskOnline
 *
 * @typedef {object} NoCard
 * @property {"starting" | "no_reader" | "no_card" | "problem" | "reading" | "ended"} stage
 * @property {string} title
 * @property {string} text
 * @property {number} [progress]
 * @property {boolean} [mayRetry]
 *
 * @typedef {{ isAsking: boolean, file: { name: string, leftOut: string, hidesCard: boolean }? }} CardSource
 * @typedef {{ purpose: string, summary: string, rows?: [string, string][], pem?: string }} Certificate
 */

/**
 * @typedef {object} Signing
 * @property {OpenDocument?} open
 * @property {string[]} waiting
 * @property {Result[]} results
 * @property {string} folder Where Save puts one.
 * @property {string} picture The handwritten signature: a PNG in Base64, or empty.
 * @property {Note?} pictureProblem
 *
 * @typedef {object} OpenDocument
 * @property {number} id
 * @property {string} name
 * @property {number} shown The document whose pages are shown: itself, or its result.
 * @property {PageSize[]} pages
 * @property {Form?} form Null unless it can be signed.
 * @property {Note[]} notes
 * @property {boolean} needsPassword
 * @property {Note?} activity While it is being signed, and no PIN is asked for.
 * @property {boolean} isSigning
 * @property {boolean} isSigned
 *
 * @typedef {object} Form
 * @property {boolean} isPdf
 * @property {boolean} takesStamp
 * @property {{ label: string, place: Place?, reasons: string[] }[]} fields
 * @property {string} where "stamp", "invisible", a field's index, or empty while undecided.
 * @property {string} page
 * @property {string} reason
 * @property {string} role
 * @property {Place?} stamp
 * @property {string[]} stampLines
 * @property {string} about
 * @property {boolean} isPreviewed Whether the stamp and the notes are those of these choices.
 * @property {boolean} maySign
 * @property {number} visit Names the card that is in the reader.
 * @property {string} warnings Names the warnings that are shown.
 *
 * @typedef {object} Result
 * @property {number} id
 * @property {string} name
 * @property {Note} note
 * @property {Note?} durability Where it was to last.
 * @property {boolean} isSaved
 * @property {boolean} wasDownloaded
 *
 * @typedef {object} Lasting
 * @property {boolean} isOn
 * @property {string} address Of the timestamp service.
 * @property {boolean} isOwn
 * @property {[address: string, name: string][]} known
 */

/**
 * @typedef {object} Check
 * @property {number} id
 * @property {string} name
 * @property {string} pair
 * @property {Verdict?} verdict
 * @property {Version?} version
 * @property {{ isBusy: boolean, problem: Note?, result: Result? }} preserving
 *
 * @typedef {object} Verdict
 * @property {"valid" | "undecided" | "invalid" | "unreadable"} kind
 * @property {string} word
 * @property {string} sentence
 * @property {string} advice
 * @property {Signature[]} signatures
 * @property {boolean} mayAskOnline
 * @property {boolean} needsPassword
 * @property {boolean} isUnsigned
 * @property {boolean} mayPreserve
 * @property {string} preservingAdvice
 * @property {boolean} mayGetLists
 * @property {Note[]} problems With what is trusted.
 *
 * @typedef {{ heading: string, lines: Note[], isIntact: boolean, hasChanges: boolean }} Signature
 *
 * @typedef {object} Version What one signer saw.
 * @property {number} id
 * @property {number} number Of the signature, from 1.
 * @property {string} name
 * @property {boolean} isReady
 * @property {Note?} problem
 * @property {PageSize[]} signedPages
 * @property {PageSize[]} pages
 * @property {PagePair[]} pairs None if nothing came after the signature.
 *
 * @typedef {{ signedPage: number, page: number, marks: Area[] }} PagePair 0 for a page that is absent.
 */

/**
 * @typedef {object} Pin
 * @property {number} visit
 * @property {Note} tries
 * @property {boolean} isPossible
 * @property {Note?} instruction
 * @property {Note?} login Names the web application that waits for the PIN.
 * @property {Note?} outcome
 *
 * @typedef {object} Settings
 * @property {boolean} isOnline
 * @property {Note?} problem
 * @property {Note?} officeProblem With the administrator's settings.
 * @property {Note} diagnosis
 * @property {boolean} needsSetup
 * @property {boolean} isSettingUp
 * @property {Note[]} setupLines
 * @property {string} question
 */

/**
 * @typedef {object} Trust
 * @property {Note} lists How many there are, and how old.
 * @property {Note?} progress While they are being fetched.
 * @property {Note[]} troubles With the latest update or edit.
 * @property {Note[]} problems With what is stored.
 * @property {boolean} keepsFresh
 * @property {Issuer[]} own
 *
 * @typedef {{ name: string, fingerprint: string, purposes: string, isForEveryone: boolean }} Issuer
 */

export {};
