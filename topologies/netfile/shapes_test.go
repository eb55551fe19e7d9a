package netfile

const abcMatrix = "1-2 5, 1-3 7, 2-3 9"

var programFixtures = []fixture{
	{"MATLAB with a continued row", "% lengths\nA = [0 5 ...\n 7; 5 0 9; 7 9 0];", abcMatrix, ""},
	{"MATLAB rows alone", "0 5 7;\n5 0 9;\n7 9 0;", abcMatrix, ""},
	{"MATLAB's graph", "s = [1 1 2];\nt = [2 3 3];\nweights = [5 7 9];\nG = graph(s,t,weights);", abcMatrix, ""},
	{"MATLAB assignments", "n = zeros(3);\nn(1,2) = 5; n(1,3) = 7;\nn(2,3) = 9;", abcMatrix, ""},
	{"a named infinity", "INF = float('inf')\nd = [[0, 5, INF], [5, 0, 9], [INF, 9, 0]]", "1-2 5, 2-3 9", ""},
	{"as NumPy prints", "[[0. 5. 7.]\n [5. 0. 9.]\n [7. 9. 0.]]", abcMatrix, ""},
	{"C", "int a[3][3] = {{0,5,7},{5,0,9},{7,9,0}};", abcMatrix, ""},
	{"tuples", "import networkx as nx\nG = nx.Graph()\nG.add_weighted_edges_from([(1,2,5),(1,3,7),(2,3,9)])", abcMatrix, ""},
	{"calls", "G.add_edge('A', 'B', length=800)\nG.add_edge('B', 'C', length=1050)\nG.add_edge('A', 'C', length=12.5)", triangle, ""},
	{"tuples as keys", "links = {(1,2): 5, (1,3): 7, (2,3): 9}", abcMatrix, ""},
	{"a dictionary of neighbours", "graph = {'A': {'B': 5}, 'B': {'A': 5, 'C': 9}, 'C': {'B': 9}}", "A-B 5, B-C 9", ""},
}

var pajekFixtures = []fixture{
	{"edges", "% ours\n*Vertices 3\n1 \"New York\" 0.1 0.2\n*Edges\n1 2 5\n1 3 7\n2 3 9", abcMatrix, "weight"},
	{"lists", "*Network n\n*Vertices 3\n*Arcslist\n1 2 3", "1-2 0, 1-3 0", ""},
	{"matrix", "*Vertices 3\n*Matrix\n0 5 7\n5 0 9\n7 9 0", abcMatrix, ""},
	{"NetworkX's attributes", "*vertices 2\n1 a 0.0 0.0 ellipse\n2 b 0.0 0.0 ellipse\n*edges\n1 2 1.0 length 80", "1-2 80", ""},
}

var listFixtures = []fixture{
	{"sections", "[nodes]\nA\nB\nC\n[links]\n; ours\nlink1 = A B 800\nlink2 = B C 1050\nlink3 = A C 12.5", triangle, ""},
	{"adjacency list", "a b c\nb c\nc", "a-b 0, a-c 0, b-c 0", "neighbours"},
	{"multiline adjacency list", "a 2\nb {'weight': 5}\nc {'weight': 7}\nb 0\nc 0", "a-b 5, a-c 7", ""},
	{"DIMACS", "c ours\np sp 3 3\na 1 2 5\na 1 3 7\na 2 3 9", abcMatrix, ""},
	{"row numbers", "1 1 2 50\n2 2 3 60\n3 3 1 70", "1-2 50, 2-3 60, 3-1 70", "Columns 2 and 3"},
	{"a title of three words", "Distances between nodes\n1 2 5\n1 3 7\n2 3 9", abcMatrix, "line 1"},
	{"AMPL", "param dist :=\n1 2 5\n1 3 7\n2 3 9;", abcMatrix, ""},
	{"ends that are positions", "label x y\nA 0 0\nB 1 1\nC 2 0\n\nsrc dest km\n0 1 800\n1 2 1050\n0 2 12.5", triangle, "positions"},
	{"a triangle with names", "A\nB 5\nC 7 9\nD 0 0 8", "B-A 5, C-A 7, C-B 9, D-C 8", ""},
	{"no link on the diagonal", "999 5 999\n5 999 700\n999 700 999", "1-2 5, 2-3 700", "999"},
	{"direction marks round cells", "\u202aA\u202c,B,\u200e800\nB\u200f,C,1050\nA,C,12.5", triangle, ""},
	{"GBK", "\xb1\xb1\xbe\xa9,\xc9\xcf\xba\xa3,1200", "北京-上海 1200", "GBK"},
	{"GML from a web page", "graph [\n\u00a0\u00a0node [ id\u00a01 ] node [ id 2 ] edge [ source 1 target 2 km 5 ] ]", "1-2 5", ""},
}

var recordFixtures = []fixture{
	{"XML elements", "<net><link><from>A</from><to>B</to><length unit='m'>1500</length></link><link><from>B</from><to>C</to><length unit='km'>2</length></link></net>", "A-B 1.5, B-C 2", ""},
	{"GEXF", `<gexf><graph><attributes class="edge"><attribute id="0" title="length"/></attributes><nodes><node id="a"/><node id="b"/></nodes>
		<edges><edge source="a" target="b" weight="2"><attvalues><attvalue for="0" value="80"/></attvalues></edge></edges></graph></gexf>`, "a-b 80", ""},
	{"JSON Lines", "{\"from\": \"A\", \"to\": \"B\", \"km\": 5}\n{\"from\": \"B\", \"to\": \"C\", \"km\": 7}\n", "A-B 5, B-C 7", ""},
	{"columns", `{"from": ["A", "B"], "to": ["B", "C"], "km": [5, 7]}`, "A-B 5, B-C 7", ""},
	{"pandas", `{"from": {"0": "A", "1": "B"}, "to": {"0": "B", "1": "C"}, "km": {"0": 5, "1": 7}}`, "A-B 5, B-C 7", ""},
	{"a matrix in an object", `{"name": "x", "distances": [[0, 5, 7], [5, 0, 9], [7, 9, 0]]}`, abcMatrix, ""},
	{"neighbours with lengths", `{"A": [["B", 5]], "B": [["A", 5], ["C", 7]], "C": [["B", 7]]}`, "A-B 5, B-C 7", ""},
}
