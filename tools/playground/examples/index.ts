// The examples, in the order in which they teach. Each has its program in a file of the same name beside this one.
// In the prose, `backticks` mark code.

/** A change to an example's program that shows one more thing. */
export interface Experiment {
    prompt: string;
    /** Text that the program has exactly once. */
    replace: string;
    with: string;
}

export interface Example {
    name: string;
    title: string;
    lesson: string;
    experiment: Experiment;
}

const programs = import.meta.glob<string>("./*.newt", { query: "?raw", import: "default", eager: true });

export function programOf(example: Example): string {
    const program = programs[`./${example.name}.newt`];
    if (program === undefined) throw new Error(`the example ${example.name} has no program`);
    return program.replaceAll("\r\n", "\n");
}

export const chapters: Record<string, Example[]> = {
    "Start here": [
        {
            name: "welcome",
            title: "Two ways to build an object",
            lesson: "This is Julia, running in your browser, with one addition. A `struct` finds a missing field when something reads it. A `class` finds it while you type.",
            experiment: {
                prompt: "Take the `= 0` from `balance`, and watch the checker.",
                replace: " = 0",
                with: "",
            },
        },
        {
            name: "pictures",
            title: "Pictures",
            lesson: "A value that can `show` itself as SVG is drawn, if it is the program's last value or is given to `display`. To type `θ`, type `\\theta` and press Tab.",
            experiment: {
                prompt: "Turn by half a degree more.",
                replace: "500, golden_angle",
                with: "500, golden_angle + 0.5",
            },
        },
        {
            name: "long-run",
            title: "A long run",
            lesson: "Output appears as it is printed, and Stop ends a program whatever it is doing.",
            experiment: {
                prompt: "Let it go on for ever, then stop it.",
                replace: "estimate_π(256)",
                with: "estimate_π(Inf)",
            },
        },
    ],
    "Incomplete initialization": [
        {
            name: "unset-fields",
            title: "Unset fields",
            lesson: "Given too few values, `new` leaves the last fields unset. The object can be passed around and printed. Only a read of the field fails, and that may be far from the mistake.",
            experiment: {
                prompt: "Sign the letter. In the bytecode, `NEW_PARTIAL` becomes `NEW`.",
                replace: "new(text)    # two fields, one value",
                with: 'new(text, "Charles")',
            },
        },
        {
            name: "cycles",
            title: "An object that refers to itself",
            lesson: "Why allow unset fields? Every `Node` needs a next one, so the first could never be made. It starts incomplete, and its constructor ties the knot.",
            experiment: {
                prompt: "Leave the knot untied. Which line gets the blame?",
                replace: "        node.next = node\n",
                with: "",
            },
        },
        {
            name: "plain-data",
            title: "Unset numbers",
            lesson: "An unset `Int` raises no error at all. In Julia it holds whatever was in memory, and in Newt zero. So the checker warns.",
            experiment: { prompt: "Give `count` its first value.", replace: "new(name)", with: "new(name, 0)" },
        },
        {
            name: "every-path",
            title: "Every field, on every path",
            lesson: "The compiler follows each path through a class's constructor. One path here leaves `price` unassigned, so none of the program runs, not even for Ada.",
            experiment: {
                prompt: "Add a price for everyone else.",
                replace: "            self.price = 12\n",
                with: "            self.price = 12\n        else\n            self.price = 8\n",
            },
        },
        {
            name: "sharing-self",
            title: "Sharing self too early",
            lesson: "Code that is handed `self` may read any field. So `self` stays inside the constructor until the object is complete.",
            experiment: {
                prompt: "Assign the name first.",
                replace: "greet(self)\n        self.name = titlecase(name)",
                with: "self.name = titlecase(name)\n        greet(self)",
            },
        },
        {
            name: "late-fields",
            title: "Late and optional fields",
            lesson: "Each twin needs the other, so one must be shared before it is complete. A `late` field allows that, and is checked when it is read, as a struct's is.",
            experiment: { prompt: "Take out `late`.", replace: "late const", with: "const" },
        },
    ],
    "Kinds of constructor": [
        {
            name: "parameter-list",
            title: "A parameter list",
            lesson: "A class with one constructor can list its parameters after its name. A dotted one becomes a field, and the class body runs for each new object.",
            experiment: { prompt: "Break the assertion.", replace: "Rectangle(4)", with: "Rectangle(0)" },
        },
        {
            name: "overloads",
            title: "Unnamed constructors",
            lesson: "A class can have many constructors. A call picks one by the types of all its arguments, as any Julia call does.",
            experiment: {
                prompt: "Add one that differs only in the name of its parameter.",
                replace: "    new(.seconds) end\n",
                with: "    new(.seconds) end\n    new(hours::Int) self.seconds = 3600hours end\n",
            },
        },
        {
            name: "named",
            title: "Named constructors and delegation",
            lesson: "A name tells apart constructors that take the same types. `self.new(...)` hands the same object on to another one: find `DELEGATE` in the bytecode.",
            experiment: {
                prompt: "Call `Point` in place of `self.new`. That builds a second object.",
                replace: "self.new(0.0, 0.0)",
                with: "Point(0.0, 0.0)",
            },
        },
        {
            name: "partial",
            title: "Partial constructors",
            lesson: "An `abstract new` does the work that others share, and may leave fields for them to assign. Only delegation can reach it.",
            experiment: { prompt: "Ask for just a cup.", replace: "Drink.juice()", with: "Drink.cup()" },
        },
        {
            name: "private",
            title: "Private constructors",
            lesson: "A `private` constructor is for the class's own use. Here it makes every caller say which unit is meant.",
            experiment: {
                prompt: "Call it from outside.",
                replace: "Temperature.celsius(100)",
                with: "Temperature(100.0)",
            },
        },
        {
            name: "value",
            title: "Value constructors",
            lesson: "A constructor with no parentheses is a value. It runs once, when it is first used, and always gives that same object.",
            experiment: {
                prompt: "Compare two colours that are built in the usual way.",
                replace: "Colour.white === Colour.white",
                with: 'Colour("white") === Colour("white")',
            },
        },
        {
            name: "static",
            title: "The static constructor",
            lesson: "`static` fields belong to the class, and `static new()` sets them up once, when the class is defined. The proof covers them too.",
            experiment: {
                prompt: "Forget to load the zones.",
                replace: '        Clock.zones = Dict("London" => 0, "Tokyo" => 9)\n',
                with: "",
            },
        },
        {
            name: "copy",
            title: "Copy constructors",
            lesson: "`copy(x)` runs `new copy`. The fields that it does not assign are taken over as they are.",
            experiment: {
                prompt: "Do not copy the songs. Who gets the fugue?",
                replace: "        self.songs = copy(other.songs)\n",
                with: "",
            },
        },
        {
            name: "generic",
            title: "Type parameters",
            lesson: "A type parameter is inferred from the arguments, given by the caller, or fixed by the constructor's result type.",
            experiment: {
                prompt: "Leave nothing to infer `T` from.",
                replace: "Bag{Char}.empty()",
                with: "Bag.empty()",
            },
        },
        {
            name: "as-values",
            title: "Constructors as values",
            lesson: "A constructor can be passed like a function. `Constructor{Shape}` matches those of every kind of `Shape`.",
            experiment: { prompt: "Pass another one.", replace: "Disc.new", with: "Square.around" },
        },
    ],
    "Classes together": [
        {
            name: "order",
            title: "The order of initialization",
            lesson: "The class body runs from top to bottom, once for each object. The chosen constructors run at their own places in it.",
            experiment: {
                prompt: "Predict what a tragedy prints, then run it.",
                replace: "Play.comedy()",
                with: "Play.tragedy()",
            },
        },
        {
            name: "base-call",
            title: "Calling the base",
            lesson: "`super.new` builds the inherited part. This base shares `self`, and so can reach a method of the subclass, whose fields must be ready by then.",
            experiment: {
                prompt: "Call the base first, as Java would.",
                replace: "self.text = text\n        super.new()",
                with: "super.new()\n        self.text = text",
            },
        },
        {
            name: "inherited",
            title: "Inherited constructors",
            lesson: "Every subclass gets an `inherited` constructor. Its `self.new(...)` picks among the constructors of the class that is being built.",
            experiment: {
                prompt: "Leave it nothing to pick.",
                replace: "new(side::Float64)",
                with: "new(side::Float64, glaze::String)",
            },
        },
        {
            name: "failure",
            title: "Failure and destructors",
            lesson: "A constructor that can fail says `throws`. If it does fail, the `drop` blocks of the parts that were finished run at once, and its own never does.",
            experiment: { prompt: "Take out `throws`.", replace: " throws", with: "" },
        },
        {
            name: "members",
            title: "Member classes",
            lesson: "An object of a class inside a class belongs to an object of the outer one, its `owner`.",
            experiment: { prompt: "Build a seat with no train.", replace: "express.Seat(12)", with: "Train.Seat(12)" },
        },
        {
            name: "enumerations",
            title: "Enumerations and switch",
            lesson: "`of` lists all the objects that a class will ever have. So the compiler can tell whether a `switch` covers them.",
            experiment: {
                prompt: "Forget the amber light.",
                replace: '    case Light.amber\n        "stop if you can"\n',
                with: "",
            },
        },
    ],
};

export const examples = Object.values(chapters).flat();
